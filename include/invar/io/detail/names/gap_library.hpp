#pragma once

#include <array>
#include <cstddef>
#include <cstdio>
#include <memory>
#include <string>

#include <invar/core/error.hpp>

// Groups from the libraries of GAP, where that is installed.
namespace invar::detail {

/// The degree and the generators of TransitiveGroup(n, k), or of SmallGroup(n, k) as permutations
/// of few points. Only these numbers reach the shell. @throws InputError if GAP or the group is
/// missing.
inline std::string gap_permutations(bool transitive, std::size_t n, std::size_t k) {
  const std::string name = (transitive ? "TransitiveGroup(" : "SmallGroup(") + std::to_string(n) +
                           "," + std::to_string(k) + ")";
  const std::string script = "G := " + name + ";;" +
                             (transitive ? ""
                                         : " G := Image(IsomorphismPermGroup(G));; G := "
                                           "Image(SmallerDegreePermutationRepresentation(G));;") +
                             " Print(\"PermutationGroup(\", Maximum(1, LargestMovedPoint(G)), "
                             "\",\", GeneratorsOfGroup(G), \")\\n\"); QUIT;";
  const std::string command =
      "printf '%s\\n' '" + script + "' | gap -q -b -r --quitonbreak 2>/dev/null";
  const auto close = [](std::FILE* pipe) { pclose(pipe); };
  const std::unique_ptr<std::FILE, decltype(close)> pipe{popen(command.c_str(), "r"), close};
  std::string output;
  std::array<char, 4096> buffer{};
  while (const std::size_t count =
             pipe ? std::fread(buffer.data(), 1, buffer.size(), pipe.get()) : 0)
    output.append(buffer.data(), count);
  const std::size_t start = output.find("PermutationGroup(");
  if (start == std::string::npos || output.rfind(')') < start)
    throw InputError{"GAP gave no " + name + ": there is none, or the command gap or its package " +
                     (transitive ? "transgrp" : "smallgrp") + " is not installed"};
  return output.substr(start, output.rfind(')') + 1 - start);
}

}  // namespace invar::detail
