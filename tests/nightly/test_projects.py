from pathlib import Path

import pytest

from ifccheck.errors import CheckError
from ifccheck.nightly.find import find_projects
from ifccheck.nightly.options import BatchOptions


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def make(*names):
    for name in names:
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        Path(name).touch()


def found(*paths, **options):
    projects = find_projects(paths, BatchOptions(**options))
    return {project.name: [model.name for model in project.models] for project in projects}


def manifest(text, **options):
    Path("all").mkdir(exist_ok=True)
    Path("all/projects.toml").write_text(text, "utf-8")
    return find_projects(["all/projects.toml"], BatchOptions(**options))


def test_subfolders_are_structures_and_loose_models_stand_alone():
    make("p/a.ifc", "p/b.IFCZIP", "p/tower/bars.ifc", "p/tower/concrete.ifc", "p/tower/old/bars.ifc", "p/c/ifc/m.ifc")
    make("p/notes/read.txt", "p/.trash/x.ifc", "p/out/x.ifc")
    expected = {"a": ["a.ifc"], "b": ["b.IFCZIP"], "c - ifc": ["m.ifc"], "tower": ["bars.ifc", "concrete.ifc"]}
    assert found("p", "p", out=Path("p/out")) == expected


def test_a_named_folder_with_settings_is_one_structure_unless_each_model_is_asked_for():
    make("tower/a.ifc", "tower/b.ifc", "tower/ifccheck.toml")
    assert found("tower") == {"tower": ["a.ifc", "b.ifc"]}
    assert found("tower", each_model=True) == {"a": ["a.ifc"], "b": ["b.ifc"]}


def test_models_of_one_name_are_told_apart_by_their_folders():
    make("x/model.ifc", "y/Model.ifc")
    assert list(found("x", "y/Model.ifc")) == ["x - model", "y - Model"]


def test_a_project_whose_export_did_not_arrive_is_a_problem():
    make("p/a/m.ifc", "p/b/ifccheck.toml", "empty/read.txt")
    projects = find_projects(["p", "empty"], BatchOptions())
    assert [(project.name, "holds no .ifc" in project.problem) for project in projects] == [
        ("a", False),
        ("b", True),
        ("empty", True),
    ]


def test_a_manifest_gives_each_project_its_own_settings_and_limits():
    make("all/t [1]/a.ifc", "all/x/b.ifc", "all/x/c.ifc", "all/x/c.txt")
    tower, annex, late = manifest(
        """
        [defaults]
        time_limit = 600
        [[projects]]
        name = "টাওয়ার"
        models = 't [1]\\a.ifc'
        code = "aci-318m-19"
        bcf = "team/tower.bcf"
        [[projects]]
        name = "Annex"
        models = ["x/*"]
        config = "annex.toml"
        flags = ["--bcf-fold"]
        time_limit = 60
        memory_limit = 500
        new_only = true
        [[projects]]
        name = "Late"
        models = ["x/b.ifc", "gone.ifc"]
        """,
        flags=("--code=bnbc-draft",),
    )
    home = Path("all").absolute()
    assert (tower.models, tower.bcf) == ((home / "t [1]/a.ifc",), home / "team/tower.bcf")
    assert (tower.options.flags, tower.options.time_limit) == (("--code=aci-318m-19",), 600)
    assert [model.name for model in annex.models] == ["b.ifc", "c.ifc"]
    assert annex.options.flags == ("--code=bnbc-draft", f"--config={home / 'annex.toml'}", "--bcf-fold")
    assert (annex.options.time_limit, annex.options.memory_limit, annex.options.new_only) == (60, 500, True)
    assert late.problem == "no file matches gone.ifc"


@pytest.mark.parametrize("name", ["../up", "..", "a/b", "C:", "NUL", "index.html", ".lock", "x" * 400])
def test_any_name_gives_one_folder_inside_the_results(name):
    [project] = manifest(f'[[projects]]\nname = "{name}"\nmodels = "a.ifc"')
    assert project.folder.resolve().parent == project.options.out.resolve() and project.folder.name != name
    project.folder.mkdir(parents=True)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('code = "bnbc-draft"', "not a manifest"),
        ('[[projects]]\nname = "a"', "line 1: projects: it needs its models"),
        ('[[projects]]\nname = "a"\nmodel = "a.ifc"', "line 3.*Did you mean models"),
        ('[[projects]]\nname = "a"\nmodels = "a.ifc"\ntime_limit = -1', "line 4.*outside"),
        (
            '[[projects]]\nname = "a"\nmodels = "a.ifc"\n[[projects]]\nname = "A"\nmodels = "b.ifc"',
            "2 projects are named a",
        ),
    ],
)
def test_a_bad_manifest_is_refused_with_its_place(text, cause):
    with pytest.raises(CheckError, match=cause):
        manifest(text)


def test_a_missing_path_is_refused():
    with pytest.raises(CheckError, match="cannot read gone: no such file"):
        found("gone")
