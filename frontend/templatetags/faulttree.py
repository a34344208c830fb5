from django import template

from reports.faulttree import solved_tree

register = template.Library()
register.filter("solved_tree", solved_tree)
