from django.contrib import admin

from .models import Customer, Line, Order


class LineInline(admin.TabularInline):
    model = Line
    extra = 0


@admin.register(Order)
class OrderAdmin(admin.ModelAdmin):
    filter_horizontal = ["tags"]
    autocomplete_fields = ["customer"]
    inlines = [LineInline]
    save_on_top = True


@admin.register(Customer)
class CustomerAdmin(admin.ModelAdmin):
    search_fields = ["name"]


class Copy(Order):
    """An admin has either "Save as new" or "Save and add another"."""

    class Meta:
        proxy = True


admin.site.register(Copy, OrderAdmin, save_as=True)
