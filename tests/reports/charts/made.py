"""Simulated studies that strain a chart, and every picture of a study."""

import json
import random
from importlib.resources import files
from itertools import permutations

from methods.files import parse_study
from reports import pictures
from reports.comparison import assessments_compared
from reports.faulttree import solved_tree
from reports.gallery import OF_AN_ASSESSMENT
from reports.risk import risk_report
from tests.reports.made import SUM, direct_study, said, subject_from

TITLES = (
    "Yakıt ikmalinden önce İŞARETÇİ ile güverte ışıklarını ve çağrı işaretlerini doğrula",
    "Έλεγχος των συνδέσεων πριν από τη μεταφορά καυσίμου",
    "Проверка швартовых и аварийного отключения перед бункеровкой судна",
)


def example(name):
    return json.loads((files("examples") / f"{name}.json").read_text(encoding="utf-8"))


def subject_of(document):
    return subject_from(parse_study(document))


def all_pictures(subject):
    assessments = list(subject.assessments.values())
    found = [draw(each) for each in assessments for draw in OF_AN_ASSESSMENT]
    found += [pictures.fuzzy_weights(a, task.id) for a in assessments for task in a.ranked[:1]]
    for pair in permutations(assessments[:2], 2):
        compared = assessments_compared(*pair)
        found += [pictures.comparison(compared), pictures.comparison_scatter(compared)]
    if report := risk_report(subject):
        found += [pictures.risk_matrix(report), pictures.drivers(report)]
    if solved := solved_tree(subject):
        found += [pictures.importance(solved), *pictures.fault_tree(solved)]
    return [each for each in found if each]


def outline(count, group, titles=TITLES):
    """``count`` tasks in groups of ``group``, under one top task."""
    tasks = [{"id": "0", "title": titles[0], **SUM}]
    for n in range(count):
        parent, title = str(n // group + 1), titles[n % len(titles)]
        if n % group == 0:
            tasks.append({"id": parent, "title": title, "parent": "0", **SUM})
        tasks.append({"id": f"{parent}.{n % group + 1}", "title": title, "parent": parent})
    return tasks


def slim_study(count, group=10, factors=6, experts=3, titles=TITLES):
    """SLIM, and a second assessment that gives HEPs outright."""
    chance, tasks = random.Random(1), outline(count, group, titles)
    psfs = [{"id": f"f{n}", "title": f"{titles[n % len(titles)]} {n}"} for n in range(factors)]
    anchors = [{"sli": 4, "hep": 0.01}, {"sli": 6, "hep": 0.0001}]
    slim = {"id": "a", "title": titles[0], "method": "slim", "weighting": "it2"}
    panel, judgements = [f"E{n + 1}" for n in range(experts)], []
    for by in panel:
        terms = {psf["id"]: chance.choice(["L", "M", "H", "VH"]) for psf in psfs}
        judgements.append(said(None, terms, by, "importance"))
    for task in (task["id"] for task in tasks if "." in task["id"]):
        ratings = {psf["id"]: chance.randint(1, 9) for psf in psfs}
        judgements.append(said(task, ratings, question="ratings"))
        judgements.append(said(task, 10 ** chance.uniform(-6, -2), assessment="b"))
    direct = {"id": "b", "title": titles[-1], "method": "direct"}
    return direct_study(
        {},
        tasks=tasks,
        experts=[{"id": by} for by in panel],
        assessments=[slim | {"psfs": psfs, "anchors": anchors}, direct],
        judgements=judgements,
    )
