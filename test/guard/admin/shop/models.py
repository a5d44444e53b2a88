from django.core.validators import RegexValidator
from django.db import models


class Named(models.Model):
    name = models.CharField(max_length=40)

    class Meta:
        abstract = True
        ordering = ["id"]

    def __str__(self):
        return self.name


class Tag(Named):
    pass


class Customer(Named):
    pass


class Order(models.Model):
    title = models.CharField(max_length=40, validators=[RegexValidator("^bad", "Not this title", inverse_match=True)])
    price = models.DecimalField(max_digits=6, decimal_places=2, default=1)
    due = models.DateTimeField(null=True, blank=True)
    paid = models.BooleanField(default=False)
    customer = models.ForeignKey(Customer, models.CASCADE, null=True, blank=True)
    tags = models.ManyToManyField(Tag, blank=True)
    scan = models.FileField(blank=True)


class Line(models.Model):
    order = models.ForeignKey(Order, models.CASCADE, related_name="lines")
    sku = models.CharField(max_length=10)
    qty = models.IntegerField(default=1)
