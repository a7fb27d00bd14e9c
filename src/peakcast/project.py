"""Find the dbt project: inside the installed package, or around it in a checkout."""

from pathlib import Path

PACKAGE = Path(__file__).resolve().parent


def project_folder() -> Path:
    checkout = PACKAGE.parents[1]
    is_checkout = PACKAGE.parent.name == "src" and (checkout / "dbt_project.yml").is_file()
    return checkout if is_checkout else PACKAGE / "dbt_project"
