"""Answers for lesson 12."""

import windlab as wl
from windlab.course._answers.kinds import Answers, choice
from windlab.teaching.exercises import Exercise


def exercises() -> Answers:
    loan = wl.Loan(0.70, 0.05, 15)
    interest, principal = loan.schedule(8.4e6)
    lent = 2.6e6 / 1.3 * wl.annuity_factor(0.06, 12)
    park = wl.Project(
        capacity_mw=10,
        annual_energy_mwh=25_000,
        investment=12e6,
        price_per_mwh=75,
        om_per_year=180_000,
        years=20,
        discount_rate=0.10,
        tax_rate=0.25,
        loan=loan,
    )
    return {
        "second_year": Exercise(
            interest[1],
            "€",
            {
                interest[0]: "That is year 1's. The debt has shrunk since.",
                0.05 * (8.4e6 - interest[0] - principal[0]): "Only the principal reduces the debt.",
            },
        ),
        "capacity": Exercise(
            lent,
            "€",
            {
                lent * 1.3: "That leaves no cushion. Divide the EBITDA by the DSCR.",
                2e6 * 12: "Discount the payments at the loan's rate.",
            },
        ),
        "lever": choice(
            "b",
            a="The turbines do not know how they were paid for.",
            c="More debt means larger payments from the same earnings.",
        ),
        "bid": Exercise(
            park.price_for_return(0.12),
            "€/MWh",
            {park.price_for_return(): "That gives 10%. The target is 12%."},
        ),
    }
