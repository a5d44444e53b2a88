"""A Django model formset whose rows can be added, ordered and deleted."""
import django
from django.conf import settings

settings.configure(DATABASES={"default": {"ENGINE": "django.db.backends.sqlite3", "NAME": ":memory:"}})
django.setup()

from django import forms
from django.db import connection, models
from django.http import QueryDict
from oracle import serve


class Link(models.Model):
    id = models.AutoField(primary_key=True)
    url = models.CharField(max_length=99)

    class Meta:
        app_label = "site"


with connection.schema_editor() as editor:
    editor.create_model(Link)
Link.objects.bulk_create([Link(url="/a"), Link(url="/b")])

Links = forms.modelformset_factory(Link, fields=["url"], extra=0, can_delete=True, can_order=True)


def row(form):
    return f"""<div data-row>{form["id"]}{form["url"]}
      <span hidden data-rows-destroy>{form["DELETE"]}</span>
      <span hidden data-rows-position>{form["ORDER"]}</span>
      <button data-rows-up>Up</button><button data-rows-remove>Remove</button></div>"""


def pages():
    links = Links(prefix="links")
    return {
        "rows": f"""<form method="post" action="/save">{links.management_form}
          <fieldset name="links" data-rows>{"".join(map(row, links))}
            <template>{row(links.empty_form)}</template><button data-rows-add>Add</button>
          </fieldset></form>"""
    }


def save(method, content_type, body):
    links = Links(QueryDict(body), prefix="links")
    if not links.is_valid():
        return {"errors": {"links": links.errors}}
    kept = [{"id": form.instance.id, "url": form.instance.url} for form in links.ordered_forms]
    return {"record": {"links": kept}, "deleted": [form.instance.id for form in links.deleted_forms]}


serve(pages, save)
