"""Django's forms and formsets, and Django REST framework for the record and for JSON."""
import datetime
import decimal
import json

import django
from django.conf import settings

settings.configure(
    USE_TZ=True, TIME_ZONE="UTC", SECRET_KEY="test", REST_FRAMEWORK={"UNAUTHENTICATED_USER": None}
)
django.setup()

from django import forms
from django.test import RequestFactory
from oracle import serve
from rest_framework import serializers
from rest_framework.parsers import JSONParser
from rest_framework.renderers import JSONRenderer

TAGS = [(tag, tag) for tag in "abc"]
UTC = datetime.timezone.utc


class PostForm(forms.Form):
    title = forms.CharField(max_length=99)
    draft = forms.BooleanField(required=False)
    pinned = forms.NullBooleanField()
    reviewed = forms.NullBooleanField()
    comments = forms.TypedChoiceField(
        choices=[(True, "Yes"), (False, "No")],
        coerce=lambda text: text.lower() == "true",
        widget=forms.RadioSelect,
    )
    price = forms.DecimalField(decimal_places=2)
    tags = forms.MultipleChoiceField(choices=TAGS, widget=forms.CheckboxSelectMultiple, required=False)
    born = forms.DateField(widget=forms.SelectDateWidget(years=range(2020, 2040)), required=False)
    published = forms.SplitDateTimeField()
    starts = forms.DateTimeField()
    meta = forms.JSONField(required=False)

    def clean(self):
        if "title" not in self.cleaned_data:
            raise forms.ValidationError("Not ready.")


class LinkForm(forms.Form):
    id = forms.IntegerField(widget=forms.HiddenInput, required=False)
    url = forms.CharField(max_length=99)
    nofollow = forms.BooleanField(required=False)


class LinkSerializer(serializers.Serializer):
    id = serializers.IntegerField()
    url = serializers.CharField()
    nofollow = serializers.BooleanField()


class PostSerializer(serializers.Serializer):
    title = serializers.CharField()
    draft = serializers.BooleanField()
    pinned = serializers.BooleanField(allow_null=True)
    reviewed = serializers.BooleanField(allow_null=True, read_only=True)
    comments = serializers.BooleanField()
    price = serializers.DecimalField(8, 2)
    tags = serializers.ListField(child=serializers.CharField())
    born = serializers.DateField(read_only=True)
    published = serializers.DateTimeField(read_only=True)
    starts = serializers.DateTimeField()
    meta = serializers.JSONField(read_only=True)
    links = LinkSerializer(many=True)


POST = {
    "title": "Café & co",
    "draft": True,
    "pinned": False,
    "reviewed": None,
    "comments": False,
    "price": decimal.Decimal("19.50"),
    "tags": ["a", "c"],
    "born": datetime.date(2030, 1, 5),
    "published": datetime.datetime(2030, 1, 15, 9, 30, tzinfo=UTC),
    "starts": datetime.datetime(2030, 7, 1, 8, 5, 12, tzinfo=UTC),
    "meta": {"sizes": [1, 2], "note": "a,b: c"},
    "links": [{"id": 1, "url": "/a", "nofollow": True}, {"id": 2, "url": "/b", "nofollow": False}],
}


def record_of(post):
    return json.loads(JSONRenderer().render(PostSerializer(post).data))


def render(post, extra):
    links = forms.formset_factory(LinkForm, extra=extra)(initial=post.get("links"), prefix="links")
    return f'<form method="post" action="/save">{PostForm(initial=post).as_p()}{links.as_p()}</form>'


def pages():
    return {"blank": render({}, 2), "filled": render(POST, 0), "record": record_of(POST)}


def save(method, content_type, body):
    request = RequestFactory().generic(method, "/save", body, content_type)
    if "json" in content_type:
        post = PostSerializer(data=JSONParser().parse(request))
        if not post.is_valid():
            return {"errors": post.errors}
        return {"method": method, "record": record_of({**POST, **post.validated_data})}
    form = PostForm(request.POST)
    links = forms.formset_factory(LinkForm)(request.POST, prefix="links")
    if not all([form.is_valid(), links.is_valid()]):
        plain = json.loads(json.dumps({**form.errors, "links": links.errors}))
        return {"errors": plain, "detailed": form.errors.get_json_data()}
    return {"method": method, "record": record_of({**form.cleaned_data, "links": links.cleaned_data})}


serve(pages, save)
