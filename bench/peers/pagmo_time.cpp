// Prints the CPU time of pagmo's CMA-ES in microseconds an evaluation. Arguments: n, evaluations.
#include <cmath>
#include <ctime>
#include <iostream>
#include <pagmo/algorithms/cmaes.hpp>
#include <pagmo/population.hpp>
#include <pagmo/problem.hpp>

using pagmo::vector_double;

struct Bowl {
  unsigned n = 1;
  vector_double fitness(const vector_double &x) const {
    double total = 0;
    for (double value : x) total += (value - 1.5) * (value - 1.5);
    return {total};
  }
  std::pair<vector_double, vector_double> get_bounds() const { return {vector_double(n, -5), vector_double(n, 5)}; }
};

int main(int, char **arguments) {
  const unsigned n = std::stoi(arguments[1]), budget = std::stoi(arguments[2]);
  const unsigned size = 4 + unsigned(3 * std::log(n));
  unsigned evaluations = 0;
  const auto begun = std::clock();
  while (evaluations < budget) {
    pagmo::population population(pagmo::problem(Bowl{n}), size, evaluations);
    const pagmo::cmaes cmaes((budget - evaluations) / size, -1, -1, -1, -1, 0.2, 1e-12, 1e-12, false, false, evaluations);
    evaluations += cmaes.evolve(population).get_problem().get_fevals();
  }
  std::cout << 1e6 * double(std::clock() - begun) / CLOCKS_PER_SEC / evaluations << "\n";
}
