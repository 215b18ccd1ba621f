#include "ui/common/text.h"

#include "core/element/element_types.h"

#include <QFile>
#include <QLabel>
#include <QLocale>
#include <QRegularExpression>

namespace caspian::ui {
namespace {

const QChar minusSign(0x2212);

QString localized(double value, int digits) {
    static const QRegularExpression paddedExponent("e\\+?(-?)0*(?=\\d)");
    return QString::number(value == 0 ? 0.0 : value, 'g', digits)
        .replace(paddedExponent, "e\\1")
        .replace('.', QLocale().decimalPoint());
}

} // namespace

std::filesystem::path toPath(const QString& fileName) {
    return QFile::encodeName(fileName).toStdString();
}

QString formatNumber(double value, int digits) {
    // Up to a million, all the whole digits read better than an exponent.
    const bool isMiddling = std::abs(value) >= std::pow(10, digits) - 0.5 && std::abs(value) < 1e6;
    return (isMiddling ? localized(std::round(value), 7) : localized(value, digits)).replace('-', minusSign);
}

QString formatPercent(double fraction, int digits) {
    return formatNumber(100 * fraction, fraction >= 1 ? std::max(digits, 3) : digits) + "\u00a0%";
}

QString formatOscillation(double ratio) {
    return ratio < 1e-4 ? "under " + formatPercent(1e-4) : formatPercent(ratio, 2);
}

QString formatCount(double count) {
    return QLocale().toString(count, 'f', 0);
}

QString formatSeconds(double seconds) {
    return seconds < 0.9995 ? formatNumber(std::max(1.0, std::round(1000 * seconds))) + "\u00a0ms"
                            : formatNumber(seconds, 3) + "\u00a0s";
}

QString formatDuration(double seconds) {
    return seconds < 90 ? formatQuantity(seconds, "s", 2) : formatQuantity(seconds / 60, "min", 2);
}

QString formatQuantity(double value, std::string_view unit, int digits) {
    return (formatNumber(value, digits) + " " + qs(unit)).trimmed();
}

QString formatVector(const Vec3& vector, int dimension, double noise, int digits) {
    QStringList parts;
    noise = std::max(noise, 1e-9 * vector.norm());
    for (const double component : vector.head(dimension))
        parts << formatNumber(std::abs(component) < noise ? 0 : component, digits);
    return "(" + parts.join(QLocale().decimalPoint() == "," ? "; " : ", ") + ")";
}

QString formatMoment(const Vec3& moment, int dimension, double noise, int digits) {
    return dimension == 3 ? formatVector(moment, 3, noise, digits)
                          : formatNumber(std::abs(moment.z()) < noise ? 0 : moment.z(), digits);
}

QString editableNumber(double value) {
    return localized(value, 12);
}

std::optional<double> readNumber(const QString& text) {
    return parseNumber(QString(text).replace(QLocale().decimalPoint(), ".").replace(minusSign, '-').toStdString());
}

std::optional<Formula> readFormula(const QString& text) {
    if (text.trimmed().isEmpty())
        return std::nullopt;
    const auto number = readNumber(text);
    return number ? Formula(*number) : Formula::parse(QString(text).replace(QChar(0x2212), '-').toStdString());
}

QString editableFormula(const Formula& formula) {
    const auto number = formula.number();
    return number ? editableNumber(*number) : qs(formula.text());
}

QString withUnit(const QString& label, std::string_view unit) {
    return unit.empty() ? label : label + " (" + qs(unit) + ")";
}

std::string momentUnit(const Problem& problem) {
    const UnitSystem& units = rowOf(unitSystems, problem.units);
    return units.force.empty() ? "" : forceUnit(problem).insert(units.force.size(), "·" + std::string(units.length));
}

QString stiffnessLabel(const Problem& problem) {
    return problem.isLarge() ? "Secant stiffness" : "Stiffness";
}

std::string stiffnessUnit(const Problem& problem) {
    const std::string length(rowOf(unitSystems, problem.units).length);
    return length.empty() ? "" : forceUnit(problem) + " per " + length;
}

std::string torsionalStiffnessUnit(const Problem& problem) {
    return std::string(trimmed(momentUnit(problem) + " per radian"));
}

QString extentLabel(const Problem& problem) {
    return problem.dimension() == 3 ? "Contact area" : "Contact width";
}

std::string extentUnit(const Problem& problem) {
    const std::string length(rowOf(unitSystems, problem.units).length);
    return problem.dimension() == 3 && !length.empty() ? length + "²" : length;
}

QString capitalized(const QString& text) {
    return text.left(1).toUpper() + text.mid(1);
}

QString describeRegions(const std::vector<Region>& regions, int dimension) {
    if (regions.size() <= 1)
        return regions.empty() ? QString() : qs(describe(regions.front(), dimension));
    const int pinned = regions.front().part.pinnedCount();
    const bool areAlike = std::all_of(regions.begin(), regions.end(),
                                      [&](const Region& region) { return region.part.pinnedCount() == pinned; });
    return QString("%1 %2")
        .arg(regions.size())
        .arg(!areAlike             ? "places"
             : pinned == 0         ? "patches"
             : pinned == 1         ? "sides"
             : pinned == dimension ? "corners"
                                   : "edges");
}

QString describeConstants(const Hyperelasticity& material, Units units) {
    const LawTraits& law = traitsOf(material.law);
    QStringList constants;
    for (int i = 0; i < countOf(material.constants); ++i) {
        const QString unit = law.constant(i).isModulus() ? qs(rowOf(unitSystems, units).stress) : "";
        const QString text = qs(law.labelOf(i)) + " = " + formatNumber(material.constants[i], 5) + " " + unit;
        constants << text.trimmed().replace(' ', "\u00a0");
    }
    return constants.join("; ");
}

QString formatFactors(const Factors& factors) {
    QStringList texts;
    for (const double factor : factors)
        texts << editableNumber(factor);
    return texts.join("; ");
}

QString messageOf(const Error& error) {
    return qs(error.labelledText());
}

double roundStep(double rough) {
    const double decade = std::pow(10, std::floor(std::log10(rough)));
    return decade * (rough <= decade ? 1 : rough <= 2 * decade ? 2 : rough <= 5 * decade ? 5 : 10);
}

QString shortLabelOf(Field field) {
    const QString label = qs(rowOf(fields, field).label);
    return rowOf(fields, field).group == FieldGroup::None ? label : label.section(' ', -1);
}

QString labelOf(ElementType element) {
    return qs(rowOf(elementTypes, element).label);
}

QString labelOf(const Formulation& formulation) {
    return QString("%1 · %2 points").arg(labelOf(formulation.element)).arg(formulation.quadrature);
}

QLabel* plainLabel(const QString& text) {
    auto* label = new QLabel;
    label->setTextFormat(Qt::PlainText);
    label->setWordWrap(true);
    label->setText(text);
    return label;
}

QString plainToolTip(const QString& text) {
    return text.isEmpty() ? text : "<qt>" + text.toHtmlEscaped().replace('\n', "<br>") + "</qt>";
}

} // namespace caspian::ui
