"""Where the discount rate comes from."""

from windlab import _checks as check
from windlab._types import ArrayLike, Numbers
from windlab.finance import _core as core


def wacc(
    debt_share: ArrayLike, cost_of_debt: ArrayLike, cost_of_equity: ArrayLike, tax_rate: ArrayLike
) -> Numbers:
    r"""Weighted average cost of capital, after tax [fraction].

    .. math:: d \, r_D (1 - \tau) + (1 - d) \, r_E

    Oliveira and Fernandes (2013), eq. 1; Aquila et al. (2017), eq. 6.

    >>> round(wacc(0.7, 0.05, 0.10, 0.25), 5)
    0.05625
    """
    share, debt, equity, tax = check.together(
        debt_share=check.share("debt_share", debt_share),
        cost_of_debt=check.rate("cost_of_debt", cost_of_debt),
        cost_of_equity=check.rate("cost_of_equity", cost_of_equity),
        tax_rate=check.share("tax_rate", tax_rate),
    )
    return check.plain(share * debt * (1 - tax) + (1 - share) * equity)


def capm(
    risk_free: ArrayLike, beta: ArrayLike, market_return: ArrayLike, country_premium: ArrayLike = 0
) -> Numbers:
    r"""Cost of equity by the capital asset pricing model [fraction].

    .. math:: r_f + \beta \, (r_m - r_f) + r_c

    Aquila et al. (2017), eq. 7.

    >>> round(capm(0.03, 1.2, 0.08), 4)
    0.09
    """
    safe, beta, market, country = check.together(
        risk_free=check.rate("risk_free", risk_free),
        beta=check.finite("beta", beta),
        market_return=check.rate("market_return", market_return),
        country_premium=check.finite("country_premium", country_premium),
    )
    return check.plain(safe + beta * (market - safe) + country)


def levered_beta(unlevered_beta: ArrayLike, debt_share: ArrayLike, tax_rate: ArrayLike) -> Numbers:
    r"""The beta of the owners' share in a business that borrows.

    .. math:: \beta_U \left(1 + (1 - \tau) \frac{d}{1 - d}\right)

    Aquila et al. (2017), eq. 8.

    >>> round(levered_beta(0.63, 0.7, 0.34), 2)
    1.6
    """
    beta, share, tax = check.together(
        unlevered_beta=check.finite("unlevered_beta", unlevered_beta),
        debt_share=check.share("debt_share", debt_share, below_one=True),
        tax_rate=check.share("tax_rate", tax_rate),
    )
    return check.plain(beta * (1 + (1 - tax) * share / (1 - share)))


def fixed_charge_rate(
    wacc: ArrayLike,
    inflation: ArrayLike,
    years: ArrayLike,
    tax_rate: ArrayLike,
    depreciation: ArrayLike,
    investment_credit: ArrayLike = 0,
) -> Numbers:
    r"""Real yearly revenue, before tax, that one unit of investment needs [1/year].

    .. math:: \mathrm{CRF}(r_\mathrm{real}, N) \,
        \frac{1 - \tau \, \mathrm{PVD} \, (1 - \mathrm{ITC}/2) - \mathrm{ITC}}{1 - \tau}

    As in NREL's Annual Technology Baseline. ``wacc`` is nominal. ``depreciation`` lists the shares
    written off in years 1, 2, ..., and PVD is their present value at that rate.

    >>> round(fixed_charge_rate(0.0625, 0.025, 30, 0.2574, [0.2] * 5), 4)
    0.0586
    """
    wacc, inflation, years, tax, credit = check.together(
        wacc=check.rate("wacc", wacc),
        inflation=check.rate("inflation", inflation),
        years=check.positive("years", years),
        tax_rate=check.share("tax_rate", tax_rate, below_one=True),
        investment_credit=check.share("investment_credit", investment_credit),
    )
    shares = check.schedule("depreciation", depreciation)
    check.together(wacc=wacc, depreciation=shares[..., 0])
    written_off = core.npv(wacc, shares) / (1 + wacc)
    after_tax = 1 - tax * written_off * (1 - credit / 2) - credit
    recovery = 1 / core.annuity_factor(core.real_rate(wacc, inflation), years)
    return check.plain(recovery * after_tax / (1 - tax))
