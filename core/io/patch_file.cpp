#include "core/io/patch_file.h"

#include <fmt/core.h>

namespace caspian {

void PatchFile::add(Nurbs shape, const std::string& place) {
    if (const auto defect = shape.defect())
        throw badInput(fmt::format("{}: In patch {}, {}", place, patches.size(), *defect));
    if (countOf(patches) >= maxPatches)
        throw badInput(fmt::format("{}: The file has more than {} patches. Merge some of them.", place, maxPatches));
    patches.push_back(std::move(shape));
}

} // namespace caspian
