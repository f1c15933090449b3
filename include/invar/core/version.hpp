#pragma once

#include <string_view>

// The number of this release.
namespace invar {

inline constexpr std::string_view version = "0.1.0";

}  // namespace invar
