#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <string>
#include <vector>

#include <invar/core/error.hpp>
#include <invar/core/run.hpp>
#include <invar/job/value.hpp>

// What a job offers, and how it is asked.
namespace invar::job {

/// The request is wrong, as opposed to the mathematics in it.
class UsageError : public Error {
 public:
  using Error::Error;
};

struct Option {
  enum class Type {
    flag,    ///< A truth.
    number,  ///< A whole number from 0 to `limit`, or its digits.
    text,    ///< One of `choices`, if there are any.
    input,   ///< Like an input: text that may come from a file, or objects.
  };

  std::string name;
  Type type = Type::flag;
  std::string placeholder = {};  ///< What the help calls its value.
  std::string help = {};
  bool required = false;
  std::uint64_t limit = 0;
  std::vector<std::string> choices = {};
  std::vector<std::string> excludes = {};  ///< Options that may not stand beside it.
};

struct Job {
  std::string name;
  std::string summary;
  std::vector<std::string> inputs;    ///< Their names in the help, as GROUP.
  std::vector<Option> options;        ///< Its own, and then those of every job.
  std::vector<std::string> examples;  ///< Whole commands. The tests run them.
};

struct Request {
  /// Texts. A group may be an Action instead, and polynomials may be one or a list of them, in a
  /// DynamicRing. Their field is then the default.
  std::vector<Value> inputs = {};
  std::map<std::string, Value> options = {};  ///< By their names, without dashes.
  Run run = {};
  std::string title = {};  ///< What generated code says that it was made by.
  /// Gets each of Result::notes as soon as it arises.
  std::function<void(const std::string&)> notify = {};
};

}  // namespace invar::job
