#include "core/model/field.h"

#include <cmath>

namespace caspian {

Mat3 toTensor(const Stress& stress) {
    Mat3 tensor;
    for (int i = 0; i < 6; ++i) {
        const TensorComponent& component = stressComponents[i];
        tensor(component.row, component.column) = tensor(component.column, component.row) = stress[i];
    }
    return tensor;
}

double fieldValue(Field field, const State& state) {
    const double mean = state.stress.head<3>().mean();
    const int index = static_cast<int>(field);
    switch (field) {
    case Field::Hydrostatic:
        return mean;
    case Field::VonMises:
        return std::sqrt(1.5 * (state.stress.head<3>().array() - mean).square().sum() +
                         3 * state.stress.tail<3>().squaredNorm());
    case Field::Displacement:
        return state.displacement.norm();
    default:
        return isStress(field) ? state.stress[index - static_cast<int>(Field::Sxx)]
                               : state.displacement[index - static_cast<int>(Field::Ux)];
    }
}

bool existsIn(Field field, int dimension) {
    return dimension == 3 || (field != Field::Syz && field != Field::Sxz && field != Field::Uz);
}

bool isStress(Field field) {
    return field < Field::Ux;
}

bool isSigned(Field field) {
    return field != Field::VonMises && field != Field::Displacement;
}

} // namespace caspian
