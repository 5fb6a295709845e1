#include "core/comparison/Readings.h"

#include "core/base/Text.h"
#include "core/results/Quantity.h"

#include <algorithm>

namespace fracvisco {
namespace {

Quantity quantityIn(const ColumnName& column) {
    Quantity quantity{static_cast<FieldKind>(std::string_view("uvase").find(column.field)), Component::X};
    while (nameOf(quantity.component) != column.component)
        quantity.component = static_cast<Component>(static_cast<int>(quantity.component) + 1);
    return quantity;
}

} // namespace

Stencil::Stencil(std::span<const double> places, double at) {
    const double slack = 1e-9 * std::abs(at);
    const auto above = static_cast<std::size_t>(std::ranges::lower_bound(places, at - slack) - places.begin());
    if (above == places.size() || (above == 0 && places[0] > at + slack))
        return;
    const std::size_t count = places[above] <= at + slack ? 1 : std::min<std::size_t>(4, places.size());
    first = count == 1 ? above : std::min(std::max<std::size_t>(above, 2) - 2, places.size() - count);
    weights.assign(count, 1);
    for (std::size_t k = 0; k < count; ++k)
        for (std::size_t j = 0; j < count; ++j)
            weights[k] *= j == k ? 1 : (at - places[first + j]) / (places[first + k] - places[first + j]);
}

Vector historyOf(const TimeHistory& results, const ColumnName& column) {
    Vector values;
    if (column.field == 'f') {
        if (const auto found = findName(column.owner, namesOf(results.forces)))
            for (const Point& force : results.forces[*found].force)
                values.push_back(force[column.axis()]);
    } else if (const auto found = findName(column.owner, namesOf(results.probes))) {
        const Quantity quantity = quantityIn(column);
        for (const ProbeSample& sample : results.probes[*found].samples)
            values.push_back(probeValue(quantity, sample, results.body->mesh().dimension));
    }
    return values;
}

ComplexVector responseOf(const Vibration& results, const ColumnName& column) {
    const auto found =
        findName(column.owner, column.field == 'f' ? namesOf(results.forces) : namesOf(results.model.probes));
    ComplexVector values;
    for (const Oscillation& entry : found ? std::span(results.entries) : std::span<const Oscillation>()) {
        const std::size_t k = found.value_or(0);
        const auto read = [&](const ProbeSample& sample) {
            return probeValue(quantityIn(column), sample, results.body->mesh().dimension);
        };
        values.push_back(column.field == 'f'
                             ? Complex(entry.forces[k].re.force[column.axis()], entry.forces[k].im.force[column.axis()])
                             : Complex(read(entry.probes[k].re), read(entry.probes[k].im)));
    }
    return values;
}

std::optional<Vector> valuesUnder(const MeasuredTable& table, const ColumnName& column) {
    using enum ColumnName::Part;
    const auto find = [&, names = namesOf(table.curves)](ColumnName::Part part) {
        return findName(ColumnName{column.owner, column.field, column.component, part}.text(), names);
    };
    if (const std::optional<std::size_t> own = find(column.part))
        return table.curves[*own].values;
    const std::optional<std::size_t> re = find(Re);
    const std::optional<std::size_t> im = find(Im);
    if (!re || !im || column.part == Whole)
        return std::nullopt;
    Vector values(table.at.size());
    for (std::size_t row = 0; row < values.size(); ++row)
        values[row] = partOf({table.curves[*re].values[row], table.curves[*im].values[row]}, column.part);
    return values;
}

double partOf(Complex value, ColumnName::Part part) {
    using enum ColumnName::Part;
    if (part == Abs || part == Phase)
        return part == Abs ? std::abs(value) : std::arg(value) * 180 / std::numbers::pi;
    return part == Im ? value.imag() : value.real();
}

} // namespace fracvisco
