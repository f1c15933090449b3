#pragma once

#include <functional>

#include <invar/core/file.hpp>
#include <invar/job.hpp>

namespace cli {

/// Prints a result as its document, as JSON, or as text for people, and only now expands it. Long
/// invariants go to the sink as they come, before the keys that a stop may still change.
/// `settle` is called when nothing more can stop.
void print(invar::job::Result& result, const invar::Run& run, bool json,
           const std::function<void()>& settle, const invar::TextSink& sink);

}  // namespace cli
