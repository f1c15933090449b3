#pragma once

#include <variant>

#include <invar/io/read_group.hpp>

#include "job.hpp"
#include "report.hpp"
#include "setting.hpp"

namespace cli {

/// The finite group of a request's first input, its ring, and a report with their keys.
template <invar::Field F>
struct GroupSetting {
  invar::DynamicRing<F> ring;
  invar::AnyFiniteGroup<F> group;
  Report report;
};

using AnyGroupSetting =
    std::variant<GroupSetting<invar::Rationals>, GroupSetting<invar::PrimeField<>>,
                 GroupSetting<invar::GaloisField>, GroupSetting<invar::NumberField>>;

/// The default field also holds the constants in `more`, which other inputs of the job need.
AnyGroupSetting read_group_setting(const Request& request,
                                   const std::vector<invar::Constant>& more = {});

/// Calls job(ring, group, report) over the request's field, and returns the report.
template <class Job>
Report with_finite_group(const Request& request, const Job& job,
                         const std::vector<invar::Constant>& more = {}) {
  AnyGroupSetting any = read_group_setting(request, more);
  return std::visit(
      [&](auto& setting) {
        job(setting.ring, setting.group, setting.report);
        return std::move(setting.report);
      },
      any);
}

}  // namespace cli
