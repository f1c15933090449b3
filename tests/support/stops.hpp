#pragma once

#include <invar/core/run.hpp>

namespace test {

/// A run that was asked to stop before it began.
inline invar::Run stopped_run() {
  invar::StopSource source;
  source.request_stop();
  return {.stop = source.get_token()};
}

/// A run that is asked to stop when it first reports its progress.
inline invar::Run stopping_run() {
  const invar::StopSource source;
  return {.stop = source.get_token(),
          .progress = [source](const invar::Progress&) { source.request_stop(); }};
}

}  // namespace test
