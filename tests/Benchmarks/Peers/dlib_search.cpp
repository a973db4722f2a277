// Runs dlib's MaxLIPO with its trust region on problems that the parent process evaluates. PipedPeer.cs describes the messages.
#include <dlib/global_optimization/global_function_search.h>

#include <iostream>
#include <vector>

static void skip(int count) {
    for (double number; count > 0; count--) {
        std::cin >> number;
    }
}

int main() {
    std::cout.precision(17);
    for (int seed, budget, width, comparisons; std::cin >> seed >> budget >> width >> comparisons;) {
        dlib::matrix<double, 0, 1> lower(width), upper(width);
        std::vector<bool> is_integer;
        for (int index = 0, kind; index < width; index++) {
            std::cin >> kind >> lower(index) >> upper(index);
            is_integer.push_back(kind == 1 || kind == 2);
        }
        skip(comparisons);

        dlib::global_function_search search(dlib::function_spec(lower, upper, is_integer));
        search.set_seed(seed);
        for (int evaluation = 0; evaluation < budget; evaluation++) {
            auto request = search.get_next_x();
            for (double value : request.x()) {
                std::cout << value << ' ';
            }
            std::cout << std::endl;

            double cost;
            std::cin >> cost;
            skip(2 + comparisons);
            request.set(-cost);
        }
        std::cout << std::endl;
    }
}
