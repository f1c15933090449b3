#include "mistakes.hpp"

#include <algorithm>
#include <cctype>
#include <filesystem>
#include <map>

#include "help.hpp"

namespace cli {
namespace {

/// Catches an output file that is an input, or whose name promises a format that it would not get.
void check_output(const Arguments& call) {
  if (!call.has("output")) return;
  const std::filesystem::path path = call.options.at("output");
  std::vector<std::string> sources = call.inputs;
  for (const auto& [name, value] : call.options)
    if (name != "output") sources.push_back(value);
  for (const std::string& source : sources)
    if (std::error_code ignored;
        is_regular_file(path, ignored) && equivalent(path, source, ignored))
      throw UsageError{"-o would replace the input " + source};
  const std::map<std::string, std::string> formats{{".c", "--emit c"},
                                                   {".cpp", "--emit cpp"},
                                                   {".hpp", "--emit cpp"},
                                                   {".f90", "--emit fortran"},
                                                   {".py", "--emit python or sympy"},
                                                   {".sing", "--emit singular"},
                                                   {".m2", "--emit macaulay2"},
                                                   {".jl", "--emit oscar"},
                                                   {".g", "--emit gap"},
                                                   {".sage", "--emit sage"},
                                                   {".tex", "--emit latex"},
                                                   {".dot", "--emit dot"},
                                                   {".json", "--json"}};
  if (const auto format = formats.find(path.extension().string());
      format != formats.end() && !call.has("emit") && !call.has("json"))
    throw UsageError{path.string() + " would get text for people; add " + format->second};
}

/// An ideal that is one long word is far more often a file that is missing.
void check_lone_word(const Arguments& call) {
  if (call.inputs.empty()) return;
  const std::string& word = call.inputs[0];
  if (std::error_code ignored;
      call.job->inputs[0] == "POLYS" && !call.has("vars") && word.size() > 3 &&
      std::all_of(word.begin(), word.end(), [](unsigned char c) { return std::isalpha(c) != 0; }) &&
      !std::filesystem::is_regular_file(word, ignored))
    throw invar::InputError{"there is no file " + word +
                            "; if it is a variable, name it with --vars"};
}

}  // namespace

void check_spelling(const std::vector<std::string>& arguments, const Job& job) {
  for (const std::string& argument : arguments) {
    if (!argument.starts_with("--")) continue;
    const std::string given = argument.substr(2, argument.find('=') - 2);
    std::vector<std::string> near;
    bool known = given.empty();
    for (const Option& option : options_of(job)) {
      known = known || option.name == given;
      if (option.name.find(given.substr(0, 4)) != std::string::npos ||
          given.find(option.name) != std::string::npos)
        near.push_back("--" + option.name);
    }
    if (!known)
      throw UsageError{job.name + " has no option --" + given +
                       (near.empty() ? "" : ", but it has " + joined(near)) + "; see 'invar " +
                       job.name + " --help'"};
  }
}

void check_arguments(const Arguments& call) {
  if (call.has("json") && call.has("emit"))
    throw UsageError{"--json and --emit exclude each other"};
  check_output(call);
  check_lone_word(call);
}

}  // namespace cli
