// A shared library that runs pagmo's NSGA-II or MOEA/D on goals that the caller supplies, and measures hypervolumes with pagmo.
#include <pagmo/algorithm.hpp>
#include <pagmo/algorithms/moead.hpp>
#include <pagmo/algorithms/nsga2.hpp>
#include <pagmo/population.hpp>
#include <pagmo/problem.hpp>
#include <pagmo/utils/hypervolume.hpp>

#include <algorithm>
#include <cstdio>
#include <string>

using pagmo::vector_double;

using cost_function = void (*)(const double *point, double *costs);

namespace
{
struct unit_box {
    cost_function cost = nullptr;
    unsigned width = 1, goals = 2;

    vector_double fitness(const vector_double &point) const
    {
        vector_double costs(goals);
        cost(point.data(), costs.data());
        return costs;
    }

    vector_double::size_type get_nobj() const
    {
        return goals;
    }

    std::pair<vector_double, vector_double> get_bounds() const
    {
        return {vector_double(width, 0), vector_double(width, 1)};
    }
};

// pagmo's defaults, except that NSGA-II mutates one gene in a child on average, as its authors advise.
pagmo::algorithm named(const std::string &name, unsigned width, unsigned population, unsigned generations, unsigned seed)
{
    if (name == "nsga2") {
        return pagmo::algorithm{pagmo::nsga2(generations, 0.95, 10, 1.0 / width, 20, seed)};
    }
    const unsigned neighbours = std::min(20u, population / 2);
    return pagmo::algorithm{pagmo::moead(generations, "grid", "tchebycheff", neighbours, 1, 0.5, 20, 0.9, 2, true, seed)};
}
}

// Writes the costs of the last population. Returns 0, or 1 after an error of pagmo's.
extern "C" int evolve(const char *name, unsigned width, unsigned goals, unsigned population, unsigned generations, unsigned seed,
                      cost_function cost, double *last)
{
    try {
        const pagmo::population first{unit_box{cost, width, goals}, population, seed};
        const auto evolved = named(name, width, population, generations, seed + 1).evolve(first);
        for (const auto &costs : evolved.get_f()) {
            last = std::copy(costs.begin(), costs.end(), last);
        }
    } catch (const std::exception &error) {
        std::fprintf(stderr, "%s\n", error.what());
        return 1;
    }
    return 0;
}

extern "C" double hypervolume(const double *costs, unsigned count, unsigned goals, const double *reference)
{
    std::vector<vector_double> points;
    for (unsigned point = 0; point < count; point++) {
        points.emplace_back(costs + point * goals, costs + (point + 1) * goals);
    }
    return pagmo::hypervolume(points).compute(vector_double(reference, reference + goals));
}
