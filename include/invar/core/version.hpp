#pragma once

#include <string_view>

namespace invar {

inline constexpr std::string_view version = "0.1.0";

}  // namespace invar
