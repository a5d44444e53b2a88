"""The admin, and what a test needs to set the database up and to read it."""
import django
from django.contrib import admin
from django.contrib.sessions.models import Session
from django.http import JsonResponse
from django.urls import path

from .models import Customer, Order, Tag


def reset(request):
    Order.objects.all().delete()
    for at, name in enumerate(["Green", "Black", "White"], 1):
        Tag.objects.get_or_create(id=at, name=name)
    for at, name in enumerate(["Ada", "Grace"], 1):
        Customer.objects.get_or_create(id=at, name=name)
    order = Order.objects.create(id=1, title="Tea", price=2, customer_id=1, due="2030-01-05 09:30")
    order.tags.set([1, 2])
    for sku in "AB":
        order.lines.create(sku=sku)
    return JsonResponse({"version": django.__version__})


def orders(request):
    def record(order):
        return {
            "title": order.title,
            "price": order.price,
            "due": order.due,
            "paid": order.paid,
            "customer": order.customer and order.customer.name,
            "tags": [tag.name for tag in order.tags.all()],
            "scan": order.scan.read().decode() if order.scan else None,
            "lines": [f"{line.qty} {line.sku}" for line in order.lines.order_by("id")],
        }

    return JsonResponse([record(order) for order in Order.objects.order_by("id")], safe=False)


def retitle(request):
    return JsonResponse({"count": Order.objects.update(title="Theirs")})


def expire(request):
    return JsonResponse({"count": Session.objects.all().delete()[0]})


urlpatterns = [path("admin/", admin.site.urls)] + [path(view.__name__, view) for view in (reset, orders, retitle, expire)]
