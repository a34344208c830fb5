"""Who gets in where. Every route is walked as everyone, and one that is not listed here fails."""

from dataclasses import dataclass

import pytest
from django.test import Client
from django.urls import resolve, reverse

from elicitation.models import Privacy, Role, User
from elicitation.services.accounts import create_token
from elicitation.services.privacy import set_privacy
from tests.elicitation.api.calling import Caller, as_expert
from tests.elicitation.api.world import MEASURE, PERSONAL, World, operations, undone
from tests.support.routes import address, routes
from tests.support.studies import member

OWNER = {"owner"}
EDITORS = OWNER | {"analyst"}
MEMBERS = EDITORS | {"reviewer"}
ADMINISTRATOR = {"stranger"}  # which opens no study
ACCOUNTS = MEMBERS | ADMINISTRATOR
EXPERTS = {"expert", "another expert"}
ANYONE = ACCOUNTS | EXPERTS | {"nobody"}
NO_ONE = set()  # without the link that a route needs

PAGES = [
    (ANYONE, ANYONE, "healthz setup login login-code logout request-reset api:docs api:schema"),
    (NO_ONE, NO_ONE, "join reset api:unknown"),
    (ADMINISTRATOR, ADMINISTRATOR, "colleagues colleague all-activity"),
    (
        ACCOUNTS,
        ACCOUNTS,
        """home account account-details account-activity second-factor tokens revoke-token
        new-study open-study open-example start-practice from-sheet:import
        from-sheet:import-preview from-sheet:import-template library:index library:add
        library:entry""",
    ),
    (OWNER | ADMINISTRATOR, OWNER | ADMINISTRATOR, "library:edit library:retire library:restore"),
    (OWNER, OWNER, "panel:erase study:archive study:restore members:hand-over"),
    (MEMBERS, OWNER, "members:index"),
    (MEMBERS, MEMBERS, "approval:index approval:run reports:make uncertainty:analyse"),
    (
        MEMBERS,
        EDITORS,
        """study:index study:export study:files study:file study:originals study:original bundle
        history:index history:check outline:index assessments:index assessments:set-up
        assessments:settings panel:index rounds:index agreement:index agreement:question
        agreement:votes results:index results:task results:chart results:poll results:runs
        results:download uncertainty:index uncertainty:progress uncertainty:download
        comparison:index comparison:runs faulttree:index faulttree:solution faulttree:sheets
        faulttree:export risk:index risk:task reports:index reports:run reports:read
        reports:chapter reports:picture reports:download""",
    ),
    (
        EDITORS,
        EDITORS,
        """study:describe study:copy study:take-seat study:simulate study:remove-file
        outline:import outline:import-template outline:import-preview assessments:add
        assessments:remove assessments:import assessments:import-template
        assessments:import-preview panel:privacy panel:weights panel:invite panel:remind
        panel:retry panel:expiry panel:import panel:import-template panel:import-preview panel:seat
        panel:offline panel:reissue panel:revoke panel:exclude panel:readmit panel:remove
        panel:keep rounds:plan rounds:close rounds:assign agreement:accept agreement:weigh
        results:compute uncertainty:sampling faulttree:import risk:severities risk:matrix
        risk:add-measure risk:edit-measure risk:remove-measure preview:index preview:consent
        preview:profile preview:practice preview:questions preview:question preview:check
        preview:receipt""",
    ),
    (
        EXPERTS,
        EXPERTS,
        """expert:index expert:consent expert:profile expert:practice expert:questions
        expert:question expert:check expert:receipt expert:offline expert:elsewhere expert-file""",
    ),
]
"""Who may GET, who may POST, and the routes."""

API = [
    (ACCOUNTS, ACCOUNTS, "studies import example presets list-template library"),
    (ACCOUNTS, OWNER | ADMINISTRATOR, "library-entry"),
    (MEMBERS, OWNER, "archive members member erasures"),
    (MEMBERS, MEMBERS, "uncertainty reviews run-reports"),
    (
        MEMBERS,
        EDITORS,
        """study export copies attachments attachment tasks assignments assessments assessment
        experts seat weights rounds round questions judgements decisions votes accept-votes queries
        originals original fault-tree risk sampling runs run export-fault-tree history
        verification bundle reports report report-file comparison charts chart simulations""",
    ),
    (
        EDITORS,
        EDITORS,
        """invitations reminders links link import-tasks import-experts import-answers
        import-fault-tree template workbook""",
    ),
    (
        EXPERTS,
        EXPERTS,
        """expert expert-consent expert-profile expert-questions expert-drafts expert-submissions
        expert-workbook expert-attachment""",
    ),
]
"""Who may GET, who may use any other method, and the routes."""

POLICY = {
    prefix + name: (readers, writers)
    for prefix, table in (("", PAGES), ("api:", API))
    for readers, writers, names in table
    for name in names.split()
}
BODIES = {"reports:make": {"format": "csv"}}
API_NAMES = {f"api:{name}" for *_, names in API for name in names.split()}


@dataclass
class Visitor:
    """An account has a session and an API token. An expert has the token of their link."""

    user: User | None
    token: str

    def open(self, method, route, world):
        client = Client(headers={"Authorization": f"Bearer {self.token}"})
        if self.user:
            client.force_login(self.user)
        url = address(route, world, self.user, token=self.token)
        return client.get(url) if method == "GET" else client.post(url, BODIES.get(route.name))


@pytest.fixture
def world(owner):
    world = World(owner)
    world.analyst.put(f"studies/{world.study.pk}/risk/", {"measures": [MEASURE]})
    return world


@pytest.fixture
def visitors(world, stranger):
    users = {
        "owner": world.owner,
        "analyst": member(world.study, Role.ANALYST),
        "reviewer": world.reviewer,
        "stranger": stranger,
    }
    return {name: Visitor(user, create_token(user.email)) for name, user in users.items()} | {
        "expert": Visitor(None, world.expert.token),
        "another expert": Visitor(None, as_expert(world.study, "E2").token),
        "nobody": Visitor(None, "made-up"),
    }


def outcome(reply):
    to_sign_in = reply.get("Location", "").startswith(reverse("login") + "?")
    if reply.status_code == 401 or to_sign_in or reply.get("HX-Refresh"):
        return "sign in"
    if "expert/gone.html" in [template.name for template in reply.templates]:
        return "admitted"  # which says, within the questionnaire, that a question is not there
    return {403: "forbidden", 404: "not found"}.get(reply.status_code, "admitted")


def tells(reply):
    """Whether it holds a personal detail of the first expert."""
    return any(detail.encode() in reply.getvalue() for detail in PERSONAL.values())


def due(who, admitted, name, in_a_study):
    """A stranger is not told that a study exists, while a member is told that they may not."""
    if who in admitted:
        return "admitted"
    if name in API_NAMES and (admitted == EXPERTS or who not in ACCOUNTS):
        return "sign in"
    if admitted in (EXPERTS, NO_ONE):
        return "not found"
    if who not in ACCOUNTS:
        return "sign in"
    return "not found" if in_a_study and who not in MEMBERS else "forbidden"


def walk(world, visitor):
    """Each route's name, whether it lies in a study, a method, and the reply."""
    for route in routes():
        for method in () if route.name in API_NAMES else ("GET", "POST"):
            with undone():
                reply = visitor.open(method, route, world)
            yield route.name, "study_id" in route.parameters, method, reply
    for operation in operations():
        found = resolve(world.address(operation))
        reply = world.call(operation, caller=Caller(visitor.token))
        in_a_study = bool(found.kwargs.keys() & {"study_id", "run_id"})
        yield found.view_name, in_a_study, operation.method, reply


def test_every_route_is_known():
    assert {route.name for route in routes()} == POLICY.keys()


@pytest.mark.parametrize("who", sorted(ANYONE))
def test_each_route_admits_just_those_it_is_for(world, visitors, who):
    wrong, answered, telling = [], set(), set()
    for name, in_a_study, method, reply in walk(world, visitors[who]):
        if reply.status_code == 405:
            continue
        answered.add(name)
        expected = due(who, POLICY[name][method != "GET"], name, in_a_study)
        if outcome(reply) != expected:
            wrong.append(f"{method} {name}: {outcome(reply)} ({reply.status_code}), not {expected}")
        if tells(reply):
            telling.add(name)
    assert not wrong, "\n".join(wrong)
    assert answered == POLICY.keys()
    assert bool(telling) == (who in MEMBERS | {"expert"}), telling


def test_no_route_names_an_expert_to_a_reviewer_once_pseudonyms_are_promised(world, visitors):
    set_privacy(world.owner, world.study, Privacy.PSEUDONYMOUS)
    assert not [name for name, *_, reply in walk(world, visitors["reviewer"]) if tells(reply)]
