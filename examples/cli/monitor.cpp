#include "monitor.hpp"

#include <csignal>
#include <cstdio>

#include <unistd.h>

namespace cli {
namespace {

std::atomic<int> interruptions{0};
std::atomic<int> keystrokes{0};

extern "C" void on_interrupt(int number) {
  // A scheduler may repeat its signals, as the system does SIGXCPU once a second.
  ++interruptions;
  if (number == SIGINT && ++keystrokes > 1) _exit(3);
}

}  // namespace

Monitor::Monitor(invar::Run& run) {
  run.stop = stop_.get_token();
  run.progress = [this](const invar::Progress& state) {
    const std::lock_guard lock{mutex_};
    progress_ = "degree " + std::to_string(state.degree) + ", " + std::to_string(state.found) +
                " " + std::string{state.stage} + " so far";
  };
  std::signal(SIGINT, on_interrupt);
  for (const int number : {SIGTERM, SIGHUP, SIGXCPU})  // under nohup, SIGHUP stays ignored
    if (std::signal(number, on_interrupt) == SIG_IGN) std::signal(number, SIG_IGN);
  thread_ = std::thread{[this, limit = run.memory_limit] { watch(limit); }};
}

Monitor::~Monitor() {
  hide_progress();
  {
    const std::lock_guard lock{mutex_};
    finished_ = true;
  }
  wake_.notify_one();
  thread_.join();
}

invar::StopReason Monitor::reason(invar::StopReason reported) const {
  return out_of_memory_ ? invar::StopReason::memory_limit : reported;
}

void Monitor::hide_progress() {
  const std::lock_guard lock{mutex_};
  if (shown_ && !hidden_) std::fputs("\r\033[K", stderr);
  hidden_ = true;
}

void Monitor::watch(std::size_t memory_limit) {
  using namespace std::chrono_literals;
  const auto start = std::chrono::steady_clock::now();
  std::unique_lock lock{mutex_};
  while (!wake_.wait_for(lock, 50ms, [this] { return finished_; })) {
    if (memory_limit == 0) memory_limit = invar::memory_available();
    if (invar::memory_in_use() > memory_limit) out_of_memory_ = true;
    if (interruptions > 0 || out_of_memory_) stop_.request_stop();
    const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
    if (hidden_ || elapsed < 1s || isatty(STDERR_FILENO) == 0) continue;
    std::fprintf(stderr, "\r%s, %.0f s\033[K", progress_.c_str(), elapsed.count());
    shown_ = true;
  }
}

}  // namespace cli
