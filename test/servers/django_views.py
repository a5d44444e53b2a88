"""A usual Django view and template, with a login and CSRF protection, served on loopback."""
from wsgiref.simple_server import WSGIRequestHandler, WSGIServer, make_server
from socketserver import ThreadingMixIn

import django
from django.conf import settings

PAGES = {
    "post.html": """<!doctype html><form method="post">{% csrf_token %}
        <div data-error-for="">{{ form.non_field_errors }}</div>
        {{ form.title }}<div data-error-for="title">{{ form.title.errors }}</div>
        <button>Save</button></form>""",
    "registration/login.html": '<form method="post">{% csrf_token %}{{ form }}</form>',
}

settings.configure(
    SECRET_KEY="test",
    ALLOWED_HOSTS=["127.0.0.1"],
    ROOT_URLCONF=__name__,
    LOGIN_URL="/login",
    INSTALLED_APPS=["django.contrib.auth", "django.contrib.contenttypes"],
    DATABASES={"default": {"ENGINE": "django.db.backends.sqlite3", "NAME": "file:views?mode=memory&cache=shared"}},
    SESSION_ENGINE="django.contrib.sessions.backends.signed_cookies",
    MIDDLEWARE=[
        "django.contrib.sessions.middleware.SessionMiddleware",
        "django.middleware.csrf.CsrfViewMiddleware",
        "django.contrib.auth.middleware.AuthenticationMiddleware",
    ],
    TEMPLATES=[
        {
            "BACKEND": "django.template.backends.django.DjangoTemplates",
            "OPTIONS": {"loaders": [("django.template.loaders.locmem.Loader", PAGES)]},
        }
    ],
)
django.setup()

from django import forms
from django.contrib import auth
from django.contrib.auth.mixins import LoginRequiredMixin
from django.contrib.auth.models import User
from django.contrib.auth.views import LoginView
from django.core.management import call_command
from django.core.wsgi import get_wsgi_application
from django.http import HttpResponse
from django.shortcuts import redirect
from django.urls import path
from django.views.generic import FormView

call_command("migrate", verbosity=0)
USER = User.objects.create(username="ann")
TITLES = []


class PostForm(forms.Form):
    title = forms.CharField()

    def clean_title(self):
        if len(self.cleaned_data["title"]) < 5:
            raise forms.ValidationError("Too short")
        return self.cleaned_data["title"]


class NewPost(LoginRequiredMixin, FormView):
    form_class = PostForm
    template_name = "post.html"
    success_url = "/posts"

    def form_valid(self, form):
        TITLES.append(form.cleaned_data["title"])
        return super().form_valid(form)


def enter(request):
    auth.login(request, USER)
    return redirect("/posts/new")


def expire(request):
    auth.logout(request)
    return HttpResponse()


urlpatterns = [
    path("posts/new", NewPost.as_view()),
    path("posts", lambda request: HttpResponse(",".join(TITLES))),
    path("login", LoginView.as_view()),
    path("enter", enter),
    path("expire", expire),
]


class Server(ThreadingMixIn, WSGIServer):
    daemon_threads = True


class QuietHandler(WSGIRequestHandler):
    def log_message(self, *_):
        pass


server = make_server("127.0.0.1", 0, get_wsgi_application(), Server, QuietHandler)
print(f"http://127.0.0.1:{server.server_port}", flush=True)
server.serve_forever()
