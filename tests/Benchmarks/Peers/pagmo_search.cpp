// A shared library that runs one of pagmo's algorithms once on a function that the caller supplies.
#include <pagmo/algorithm.hpp>
#include <pagmo/algorithms/cmaes.hpp>
#include <pagmo/algorithms/de1220.hpp>
#include <pagmo/algorithms/sade.hpp>
#include <pagmo/population.hpp>
#include <pagmo/problem.hpp>

#include <cmath>
#include <cstdio>
#include <limits>
#include <string>

using pagmo::vector_double;

// Gives NaN to end the search.
using cost_function = double (*)(const double *point);

namespace
{
struct search_over {
};

struct unit_box {
    cost_function cost = nullptr;
    unsigned width = 1;

    vector_double fitness(const vector_double &point) const
    {
        const double value = cost(point.data());
        if (std::isnan(value)) {
            throw search_over{};
        }
        return {value};
    }

    std::pair<vector_double, vector_double> get_bounds() const
    {
        return {vector_double(width, 0), vector_double(width, 1)};
    }
};

pagmo::algorithm named(const std::string &name, unsigned seed)
{
    // The default tolerances, 1e-6, would stop short of the last targets.
    const double ftol = 1e-11, xtol = 1e-13;
    const unsigned generations = std::numeric_limits<int>::max();
    const bool memory = false;
    if (name == "cmaes") {
        const double first_step = 0.3;
        const bool force_bounds = true;
        return pagmo::algorithm{pagmo::cmaes(generations, -1, -1, -1, -1, first_step, ftol, xtol, memory, force_bounds, seed)};
    }
    if (name == "sade") {
        return pagmo::algorithm{pagmo::sade(generations, 2, 1, ftol, xtol, memory, seed)};
    }
    return pagmo::algorithm{pagmo::de1220(generations, pagmo::de1220_statics<void>::allowed_variants, 1, ftol, xtol, memory, seed)};
}
}

// Returns 0, or 1 after an error of pagmo's.
extern "C" int search(const char *name, unsigned width, unsigned population, unsigned seed, cost_function cost)
{
    try {
        named(name, seed + 1).evolve(pagmo::population{unit_box{cost, width}, population, seed});
    } catch (const search_over &) {
    } catch (const std::exception &error) {
        std::fprintf(stderr, "%s\n", error.what());
        return 1;
    }
    return 0;
}
