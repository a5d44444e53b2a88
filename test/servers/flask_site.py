"""WTForms in Flask, whose JSON has HTTP dates and decimals as text."""
import datetime
import decimal

import flask
import wtforms
from oracle import serve
from wtforms.validators import InputRequired

app = flask.Flask(__name__)


class LinkForm(wtforms.Form):
    url = wtforms.StringField(validators=[InputRequired()])
    nofollow = wtforms.BooleanField()


class AddressForm(wtforms.Form):
    city = wtforms.StringField()


class PostForm(wtforms.Form):
    title = wtforms.StringField(validators=[InputRequired()])
    draft = wtforms.BooleanField()
    price = wtforms.DecimalField()
    tags = wtforms.SelectMultipleField(choices=list("abc"))
    born = wtforms.DateField()
    starts = wtforms.DateTimeField()
    address = wtforms.FormField(AddressForm)
    links = wtforms.FieldList(wtforms.FormField(LinkForm), min_entries=2)


POST = {
    "title": "Café & co",
    "draft": True,
    "price": decimal.Decimal("19.50"),
    "tags": ["a", "c"],
    "born": datetime.date(2030, 1, 5),
    "starts": datetime.datetime(2030, 7, 1, 8, 5, 12),
    "address": {"city": "Ely"},
    "links": [{"url": "/a", "nofollow": True}, {"url": "/b", "nofollow": False}],
}


def record_of(post):
    with app.app_context():
        return flask.jsonify(post).json


def render(post):
    return f'<form method="post" action="/save">{"".join(field() for field in PostForm(data=post))}</form>'


def pages():
    return {"blank": render({}), "filled": render(POST), "record": record_of(POST)}


def save(method, content_type, body):
    with app.test_request_context("/save", method=method, data=body, content_type=content_type):
        form = PostForm(flask.request.form)
        return {"method": method, "record": record_of(form.data)} if form.validate() else {"errors": form.errors}


serve(pages, save)
