// screen.cpp: from alignment files to a ranking of protein pairs.
#include <coevo/coevo.hpp>

#include <iomanip>
#include <iostream>

int main(int argc, char **argv)
{
    if (argc < 2) {
        std::cerr << "usage: screen FILE_OR_FOLDER...\n";
        return 2;
    }
    try {
        coevo::Context ctx;
        ctx.on_log([](int32_t, std::string_view message) { std::cerr << message << '\n'; });

        const auto families = coevo::Families::read(ctx, {argv + 1, argv + argc});
        const auto table = coevo::Ranking::compute(ctx, families).table(ctx);

        const auto first = table.texts("family_a"), second = table.texts("family_b");
        const auto scores = table.numbers("score");
        std::cout << std::fixed << std::setprecision(6);
        for (size_t row = 0; row < scores.size(); row++)
            std::cout << first[row] << '\t' << second[row] << '\t' << scores[row] << '\n';
    } catch (const std::exception &error) {
        std::cerr << "error: " << error.what() << '\n';
        return 1;
    }
}
