"""Prints each of Django's ways to render a form, blank and refused, as JSON."""
import json

import django
from django.conf import settings

settings.configure()
django.setup()

from django import forms


class Post(forms.Form):
    name = forms.CharField(required=False, help_text="As you like it.")
    title = forms.CharField()
    note = forms.CharField(required=False)

    def clean_title(self):
        raise forms.ValidationError("Not <that> & no other")


ways = [way for way in ("as_p", "as_table", "as_ul", "as_div") if hasattr(Post, way)]
tags = {"as_table": "table", "as_ul": "ul"}


def render(form, way):
    tag = tags.get(way, "div")
    return f"<form method=post><{tag}>{getattr(form, way)()}</{tag}></form>"


print(json.dumps({way: [render(Post(), way), render(Post({"title": "bad"}), way)] for way in ways}))
