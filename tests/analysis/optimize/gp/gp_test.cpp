#include <cmath>
#include <stdexcept>

#include <gtest/gtest.h>

#include "analysis/optimize/gp/solver.hpp"
#include "scenarios/base/random.hpp"

namespace vigil::gp {
namespace {

struct GeometricProgram : testing::Test {
  static void expect_optimum(const Program& program, const std::vector<double>& point,
                             double objective) {
    const Solution solution = solve(program);
    ASSERT_EQ(solution.termination, Termination::optimal);
    EXPECT_NEAR(solution.objective / objective, 1, 1e-8);
    for (std::size_t i = 0; i < point.size(); ++i) {
      EXPECT_NEAR(solution.point[i] / point[i], 1, 1e-6) << "variable " << i;
    }
  }

  const Monomial x = variable(0);
  const Monomial y = variable(1);
  const Monomial z = variable(2);
};

// Duffin, Peterson and Zener's box for ferrying 400 cubic yards of gravel.
TEST_F(GeometricProgram, GravelBox) {
  expect_optimum({3, 40 / (x * y * z) + 40 * y * z + 20 * x * z + 10 * x * y}, {2, 1, 0.5}, 100);
}

TEST_F(GeometricProgram, LargestBoxOfAGivenSurfaceIsACube) {
  expect_optimum({3, 1 / (x * y * z), {(2 * x * y + 2 * y * z + 2 * x * z) / 54}}, {3, 3, 3},
                 1.0 / 27);
}

// Radius x and height y: the best can is as high as it is wide.
TEST_F(GeometricProgram, CanOfAGivenVolume) {
  const double pi = std::acos(-1);
  expect_optimum({2, 2 * pi * x * x + 2 * pi * x * y, {}, {x * x * y / 16}}, {2, 4}, 24 * pi);
}

// The least λ with Ax ≤ λx is the Perron root of A, here [[1, 2], [3, 2]] with x = (2, 3).
TEST_F(GeometricProgram, PerronRoot) {
  expect_optimum({3, z, {(x + 2 * y) / (z * x), (3 * x + 2 * y) / (z * y)}, {x / 2}}, {2, 3, 4}, 4);
}

TEST_F(GeometricProgram, IsIndifferentToUnits) {
  const auto program = [&](double a, double b) {
    return Program{2, a * b / (x * y), {x / a / 4 + y / b / 8, 3 * a / x}};
  };
  const int steps = solve(program(1, 1)).newton_steps;
  for (const double unit : {1e-150, 1e-9, 1.0, 3.6e12, 1e150}) {
    expect_optimum(program(unit, 1 / unit), {3 * unit, 2 / unit}, 1.0 / 6);
    expect_optimum(program(unit, unit), {3 * unit, 2 * unit}, 1.0 / 6);
    EXPECT_NEAR(solve(program(unit, unit)).newton_steps, steps, 2);
  }
}

TEST_F(GeometricProgram, TellsBarelyFeasibleFromBarelyInfeasible) {
  // x + y is at least 2 where xy ≥ 1.
  const auto within = [&](double sum) { return Program{2, x, {1 / (x * y), (x + y) / sum}}; };
  EXPECT_EQ(solve(within(2 * (1 + 1e-7))).termination, Termination::optimal);
  EXPECT_EQ(solve(within(2 * (1 - 1e-7))).termination, Termination::infeasible);
  EXPECT_EQ(solve(within(1e-20)).termination, Termination::infeasible);
}

TEST_F(GeometricProgram, SolvesAProgramWithNoInterior) {
  expect_optimum({2, x + y, {5 / x, x / 5, 10 / (x * y)}}, {5, 2}, 7);
  expect_optimum({2, x + 4 * y, {x * y / 4, 4 / (x * y)}}, {}, 8);
}

TEST_F(GeometricProgram, EqualitiesMayRepeatButNotContradict) {
  expect_optimum({2, x + y, {}, {x * y / 9, 81 / pow(x * y, 2)}}, {3, 3}, 6);
  EXPECT_EQ(solve({2, x + y, {}, {x * y / 9, x * y / 10}}).termination, Termination::infeasible);
  EXPECT_EQ(solve({1, x, {x / 2}, {x / 3}}).termination, Termination::infeasible);
}

TEST_F(GeometricProgram, ReportsAnObjectiveWithNoLeastValue) {
  EXPECT_EQ(solve({2, x / y, {x * y}}).termination, Termination::unbounded);
}

TEST_F(GeometricProgram, RunningOutOfStepsIsNotInfeasibility) {
  const Program program{2, x + y, {1 / (x * y), x / 0.5}};
  EXPECT_EQ(solve(program, {.max_newton_steps = 2}).termination, Termination::not_converged);
  expect_optimum(program, {0.5, 2}, 2.5);
}

TEST_F(GeometricProgram, RefusesWhatIsNotAProgram) {
  EXPECT_THROW(solve({1, {}}), std::invalid_argument);
  EXPECT_THROW(solve({1, y}), std::invalid_argument);
  EXPECT_THROW(-1 * x, std::invalid_argument);
}

// Each program is built around a point at which the Karush-Kuhn-Tucker conditions hold.
TEST_F(GeometricProgram, FindsThePlantedOptimumOfRandomPrograms) {
  Random random{1};
  const auto draw = [&](int low, int high) {
    return static_cast<double>(random.between(low, high)) / 10;
  };
  for (int round = 0; round < 1000; ++round) {
    const auto size = static_cast<std::size_t>(random.between(1, 6));
    std::vector<Monomial> relative;  // Each variable over its value at the optimum.
    for (std::size_t i = 0; i < size; ++i) {
      relative.push_back(variable(i) / std::exp(draw(-200, 200)));
    }
    Program program{size};
    Monomial objective;
    for (std::int64_t left = random.between(1, 8); left > 0; --left) {
      const bool active = random.one_in(2);
      const double multiplier = active ? draw(1, 20) : 0;
      const auto terms = static_cast<double>(random.between(1, 4));
      Posynomial& constraint = program.at_most_one.emplace_back();
      for (int term = 0; term < terms; ++term) {
        Monomial product;
        for (const Monomial& factor : relative) product = product * pow(factor, draw(-20, 20));
        constraint += product / (active ? terms : 1.5 * terms);
        objective = objective / pow(product, multiplier / terms);
      }
    }
    program.objective = objective;
    const Solution solution = solve(program);
    ASSERT_EQ(solution.termination, Termination::optimal) << "round " << round;
    EXPECT_NEAR(solution.objective, 1, 1e-7) << "round " << round;
  }
}

}  // namespace
}  // namespace vigil::gp
