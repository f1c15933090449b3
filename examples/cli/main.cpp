// The invar command: reads the arguments, runs one job of jobs/, and prints its report.
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <map>
#include <new>
#include <optional>
#include <string>

#include <gmp.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

#include "arguments.hpp"
#include "monitor.hpp"
#include "output.hpp"
#include "report.hpp"

namespace {

enum Status { done = 0, bad_input = 1, bad_usage = 2, stopped = 3 };

Status complain(Status status, const char* message) {
  std::fprintf(stderr, "invar: %s\n", message);
  return status;
}

/// GMP cannot unwind, so where it would abort for want of memory we end with our own status.
void* checked(void* memory) {
  if (memory == nullptr) std::_Exit(complain(stopped, "stopped: out of memory"));
  return memory;
}

void prepare_process() {
  std::signal(SIGPIPE, SIG_IGN);  // so that a failed write is reported like any other
  std::signal(SIGXFSZ, SIG_IGN);
  mp_set_memory_functions(
      [](std::size_t size) { return checked(std::malloc(size)); },
      [](void* old, std::size_t, std::size_t size) { return checked(std::realloc(old, size)); },
      nullptr);
#ifdef __GLIBC__
  // Reusing freed matrices is much cheaper than having the system clear new pages for each.
  mallopt(M_MMAP_THRESHOLD, 32 << 20);
  mallopt(M_TRIM_THRESHOLD, 128 << 20);
#endif
}

void render(const cli::Request& request, cli::Report& report, const invar::TextSink& sink) {
  if (report.emitted) return sink(*report.emitted);
  if (request.has("json")) return write_json(report, sink);
  if (!request.has("emit")) return write_text(report, sink);
  const std::string& format = request.options.at("emit");
  if (!cli::script_formats().contains(format))
    throw cli::UsageError{"with these options the job cannot emit '" + format + "'"};
  sink(to_script(report, cli::script_formats().at(format)));
}

/// Runs the job and prints its report. Returns why that is partial, if it is.
std::optional<invar::StopReason> run_watched(const cli::Job& job, cli::Request& request) {
  cli::Monitor monitor{request.run};
  const auto note_stop = [&](cli::Report& report) {
    if (!report.stopped) return;
    report.stopped = monitor.reason(*report.stopped);
    report.set("complete", false).set("stopped", to_string(*report.stopped));
  };
  try {
    cli::Report report = run_job(job, request);
    monitor.hide_progress();
    if (report.next) {
      report.next = [&, next = report.next](cli::Report& own) {
        std::optional<cli::Value> item = next(own);
        if (!item) note_stop(own);
        return item;
      };
    } else {
      note_stop(report);
    }
    cli::write_output(request.text("output"),
                      [&](const invar::TextSink& sink) { render(request, report, sink); });
    return report.stopped;
  } catch (const invar::Stopped& stop) {
    if (monitor.reason(stop.reason()) == stop.reason()) throw;
    throw invar::Stopped{monitor.reason(stop.reason())};
  }
}

Status run(int argc, const char* const* argv) {
  cli::Call call = cli::parse_arguments(argc, argv);
  if (call.job == nullptr) {
    cli::write_output({}, [&](const invar::TextSink& sink) { sink(call.text); });
    return done;
  }
  cli::Request& request = call.request;
  if (const auto path = request.text("output")) cli::check_writable(*path);
  for (std::string& input : request.inputs) input = cli::read_input(input);
  const std::optional<invar::StopReason> reason = run_watched(*call.job, request);
  if (!reason) return done;
  std::string message = "stopped: " + to_string(*reason) + "; the result is incomplete";
  if (reason == invar::StopReason::memory_limit)
    message += request.has("max-degree") ? "; a lower --max-degree needs less"
                                         : "; a degree cap (--max-degree) needs less";
  return complain(stopped, message.c_str());
}

}  // namespace

int main(int argc, char** argv) {
  prepare_process();
  try {
    return run(argc, argv);
  } catch (const cli::UsageError& error) {
    return complain(bad_usage, error.what());
  } catch (const invar::Stopped& error) {
    return complain(stopped, error.what());
  } catch (const std::bad_alloc&) {
    return complain(stopped, "stopped: out of memory");
  } catch (const std::exception& error) {
    return complain(bad_input, error.what());
  }
}
