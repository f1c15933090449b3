#pragma once

// Errors, limits, runs and files.
#include <invar/core/error.hpp>
#include <invar/core/file.hpp>
#include <invar/core/limits.hpp>
#include <invar/core/memory.hpp>
#include <invar/core/run.hpp>
#include <invar/core/version.hpp>
