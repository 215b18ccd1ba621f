#include <caspian/caspian.h>

#include <iostream>

int main(int argc, char** argv) {
    if (argc != 2) {
        std::cerr << "Usage: compare PROBLEM.json\n";
        return 2;
    }
    try {
        for (const char* element : {"cs", "cas1"}) {
            const caspian::FileResult result = caspian::solveFile(argv[1], {.element = element});
            for (const auto& [name, probe] : result.probes)
                std::cout << element << ", " << name << ": uy = " << probe.displacement[1] << '\n';
        }
    } catch (const std::runtime_error& error) {
        std::cerr << error.what() << '\n';
        return 1;
    }
}
