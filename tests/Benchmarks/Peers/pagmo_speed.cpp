// Prints "name,evaluations per CPU second" for pagmo's sga, sade and de1220 on a native objective.
// Arguments: Sphere|Rastrigin, variables, population, generations.
#include <pagmo/algorithm.hpp>
#include <pagmo/algorithms/de1220.hpp>
#include <pagmo/algorithms/sade.hpp>
#include <pagmo/algorithms/sga.hpp>
#include <pagmo/population.hpp>
#include <pagmo/problem.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdio>
#include <ctime>
#include <string>

using pagmo::vector_double;

struct objective {
    bool is_rastrigin = false;
    unsigned width = 1;

    vector_double fitness(const vector_double &x) const
    {
        double sum = 0;
        for (const double v : x) {
            sum += is_rastrigin ? v * v - 10 * std::cos(2 * M_PI * v) + 10 : v * v;
        }
        return {sum};
    }

    std::pair<vector_double, vector_double> get_bounds() const
    {
        return {vector_double(width, -5.12), vector_double(width, 5.12)};
    }
};

void report(const char *name, const pagmo::algorithm &algorithm, const objective &function, unsigned population)
{
    std::array<double, 5> rates;
    for (double &rate : rates) {
        const auto started = std::clock();
        double evaluations = 0, seconds = 0;
        while (seconds < 0.2) {
            evaluations += algorithm.evolve(pagmo::population{function, population, 1}).get_problem().get_fevals();
            seconds = double(std::clock() - started) / CLOCKS_PER_SEC;
        }
        rate = evaluations / seconds;
    }
    std::sort(rates.begin(), rates.end());
    std::printf("%s,%.0f\n", name, rates[rates.size() / 2]);
}

int main(int count, char **arguments)
{
    if (count != 5) {
        std::fputs("Give a function, and the numbers of variables, individuals and generations.\n", stderr);
        return 2;
    }
    const objective function{std::string(arguments[1]) == "Rastrigin", unsigned(std::stoul(arguments[2]))};
    const unsigned population = std::stoul(arguments[3]), generations = std::stoul(arguments[4]);

    // Tolerances of 0 keep every run to its full length.
    report("sga", pagmo::algorithm{pagmo::sga(generations)}, function, population);
    report("sade", pagmo::algorithm{pagmo::sade(generations, 2, 1, 0, 0)}, function, population);
    const auto& variants = pagmo::de1220_statics<void>::allowed_variants;
    report("de1220", pagmo::algorithm{pagmo::de1220(generations, variants, 1, 0, 0)}, function, population);
}
