#pragma once

#include "core/model/problem.h"

#include <QStringList>

#include <filesystem>

class QLabel;

namespace caspian::ui {

inline QString qs(std::string_view text) {
    return QString::fromUtf8(text.data(), static_cast<qsizetype>(text.size()));
}

std::filesystem::path toPath(const QString& fileName);

/// A number for reading: the locale's decimal mark, a true minus sign, and no trailing zeros.
QString formatNumber(double value, int digits = 4);
QString formatPercent(double fraction, int digits = 3);
/// In per cent.
QString formatOscillation(double ratio);
QString formatCount(double count);
QString formatSeconds(double seconds);
/// An estimate of a long time, in seconds or minutes.
QString formatDuration(double seconds);
/// "2.5 mm", or the number alone if there is no unit.
QString formatQuantity(double value, std::string_view unit, int digits = 4);
/// Components under `noise` are shown as 0.
QString formatVector(const Vec3& vector, int dimension, double noise = 0, int digits = 4);
/// In a plane model, just its z component.
QString formatMoment(const Vec3& moment, int dimension, double noise, int digits);

/// A number for a field, with all the digits that a person would have typed.
QString editableNumber(double value);
/// Takes 1e5, and a decimal comma where the locale has one. Never takes a mark for a thousands separator.
std::optional<double> readNumber(const QString& text);

/// The same two for a number or an expression. Empty text is neither.
QString editableFormula(const Formula& formula);
std::optional<Formula> readFormula(const QString& text);

/// "label (unit)", or the label alone if there is no unit.
QString withUnit(const QString& label, std::string_view unit);
std::string momentUnit(const Problem& problem);
QString stiffnessLabel(const Problem& problem);
std::string stiffnessUnit(const Problem& problem);
std::string torsionalStiffnessUnit(const Problem& problem);

/// Of a contact zone: its width in a plane model, and its area in a solid.
QString extentLabel(const Problem& problem);
std::string extentUnit(const Problem& problem);
/// With a capital first letter.
QString capitalized(const QString& text);
/// One region by name, several by count.
QString describeRegions(const std::vector<Region>& regions, int dimension);
/// "C10 = 0.19; C01 = 0.0032"
QString describeConstants(const Hyperelasticity& material, Units units);
/// "1; 0"
QString formatFactors(const Factors& factors);
/// An error's text, with its place named as the tree names it.
QString messageOf(const Error& error);

/// The smallest of 1, 2 or 5 times a power of ten that is at least `rough`.
double roundStep(double rough);
/// "uy" or "σxx" where the field has such a symbol.
QString shortLabelOf(Field field);
QString labelOf(ElementType element);
QString labelOf(const Formulation& formulation);

/// A wrapping label that never takes its text for markup.
QLabel* plainLabel(const QString& text = {});
/// The same for a tooltip.
QString plainToolTip(const QString& text);

template <class Table>
QStringList labelsOf(const Table& table) {
    QStringList labels;
    for (const auto& row : table)
        labels << qs(row.label);
    return labels;
}

} // namespace caspian::ui
