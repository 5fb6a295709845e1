#include "ui/help/MathSymbols.h"

#include <QHash>
#include <QStringList>

namespace fracvisco::ui {

std::optional<QString> symbolNamed(const QString& command) {
    static const QStringList pairs =
        QString("alpha α beta β gamma γ delta δ epsilon ϵ varepsilon ε zeta ζ eta η theta θ kappa κ lambda λ mu μ "
                "nu ν xi ξ pi π rho ρ sigma σ tau τ phi φ varphi φ chi χ psi ψ omega ω Gamma Γ Delta Δ Theta Θ "
                "Lambda Λ Pi Π Sigma Σ Phi Φ Psi Ψ Omega Ω infty ∞ partial ∂ nabla ∇ ell ℓ forall ∀ prime ′ "
                "cdot ⋅ times × pm ± ast ∗ star ⋆ circ ∘ otimes ⊗ cup ∪ cap ∩ le ≤ leq ≤ ge ≥ geq ≥ ne ≠ neq ≠ "
                "approx ≈ sim ∼ simeq ≃ propto ∝ equiv ≡ ll ≪ gg ≫ lesssim ≲ in ∈ subset ⊂ to → rightarrow → "
                "Rightarrow ⇒ mapsto ↦ dots … ldots … cdots ⋯ langle ⟨ rangle ⟩ lVert ‖ rVert ‖ Vert ‖ | ‖ "
                "lvert | rvert | vert | mid | top ⊤ { { } } % % _ _ & &")
            .split(u' ');
    for (qsizetype i = 0; i < pairs.size(); i += 2)
        if (pairs[i] == command)
            return pairs[i + 1];
    return std::nullopt;
}

std::optional<double> spaceNamed(const QString& command) {
    static const QHash<QString, double> spaces{{",", 0.17}, {":", 0.22},  {";", 0.28},         {" ", 0.33},
                                               {"quad", 1}, {"qquad", 2}, {"displaystyle", 0}, {"!", 0}};
    return spaces.contains(command) ? std::optional(spaces[command]) : std::nullopt;
}

bool isFunctionName(const QString& command) {
    static const QStringList names{"sin", "cos", "tan", "exp", "ln", "log", "min", "max", "sup", "lim", "arg", "det"};
    return names.contains(command);
}

MathRole roleOf(const QString& symbol) {
    if (QString("+−⋅×±∗⋆∘⊗∪∩").contains(symbol))
        return MathRole::Binary;
    if (QString("=<>:≤≥≠≈∼≃∝≡≪≫≲∈⊂→⇒↦").contains(symbol))
        return MathRole::Relation;
    if (QString("([{⟨").contains(symbol))
        return MathRole::Opening;
    return symbol == "," || symbol == ";" ? MathRole::Punctuation : MathRole::Ordinary;
}

} // namespace fracvisco::ui
