"""What pyproject.toml cannot say: a wheel carries the icons and resources inside the package, a checkout beside it."""

from setuptools import find_namespace_packages, setup

DATA = {"freecad_rig.icons": "icons", "freecad_rig.resources": "resources"}

setup(
    packages=[*find_namespace_packages(include=["freecad_rig", "freecad_rig.*"], exclude=["*.__pycache__"]), *DATA],
    package_dir=DATA,
    package_data={package: ["**/*"] for package in DATA},
    exclude_package_data={"": ["*.pyc", "*.FCStd1", "*.FCBak"]},
    include_package_data=False,
)
