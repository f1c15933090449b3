#pragma once

#include <invar/group/reductive/action.hpp>
#include <invar/group/reductive/algebraic.hpp>
#include <invar/group/reductive/classical.hpp>
#include <invar/group/reductive/group.hpp>
#include <invar/group/reductive/real_form.hpp>
#include <invar/group/reductive/rotations.hpp>
#include <invar/group/reductive/torus.hpp>
