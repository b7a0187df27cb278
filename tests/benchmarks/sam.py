"""A plain financed project in NREL's System Advisor Model, with its other features switched off."""

import PySAM.Singleowner as Singleowner


def single_owner():
    model = Singleowner.default("WindPowerSingleOwner")
    for group in model.export().values():
        for name, value in group.items():
            unused = name.startswith(
                (
                    "cost_",
                    "depr_alloc",
                    "depr_bonus",
                    "ptc_",
                    "itc_",
                    "om_",
                    "equip",
                    "months_",
                    "prop",
                    "insurance",
                    "salvage",
                    "dscr_reserve",
                    "reserves_",
                    "construction_financing",
                )
            )
            if unused and "freq" not in name and "percent_maxvalue" not in name:
                model.value(name, (0,) if isinstance(value, tuple) else 0)
    settings = {
        "inflation_rate": 0,
        "state_tax_rate": (0,),
        "ppa_escalation": 0,
        "degradation": (0,),
    }
    settings |= {
        "ppa_soln_mode": 1,
        "debt_option": 0,
        "payment_option": 0,
        "depr_alloc_custom_percent": 100,
    }
    settings |= {
        "system_use_lifetime_output": 0,
        "ppa_multiplier_model": 0,
        "dispatch_tod_factors": (1,) * 9,
    }
    for name, value in settings.items():
        model.value(name, value)
    return model


def run(model, project):
    """The NPV and IRR of a project with a level loan, refunded losses and no escalation."""
    settings = {
        "analysis_period": project.years,
        "flip_target_year": project.years,
        "system_capacity": 1000 * project.capacity_mw,
        "gen": (1000 * project.annual_energy_mwh / 8760,) * 8760,
        "total_installed_cost": project.investment,
        "ppa_price_input": (project.price_per_mwh / 1000,),
        "om_fixed": (project.om_per_year,),
        "real_discount_rate": 100 * project.discount_rate,
        "federal_tax_rate": (100 * project.tax_rate,),
        "depr_custom_schedule": (100 / project.years,) * project.years,
        "debt_percent": 100 * project.loan.share,
        "term_int_rate": 100 * project.loan.rate,
        "term_tenor": project.loan.years,
    }
    for name, value in settings.items():
        model.value(name, value)
    model.execute()
    return (
        model.Outputs.project_return_aftertax_npv,
        model.Outputs.project_return_aftertax_irr / 100,
    )
