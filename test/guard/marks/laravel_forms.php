<?php
// Prints Blade views, blank and refused, as JSON. Laravel has no form builder, so their classes are
// those of its manual and of its Bootstrap scaffolding.

foreach (['View', 'Validation', 'Translation'] as $part) {
    require "Illuminate/$part/autoload.php";
}

use Illuminate\Filesystem\Filesystem;
use Illuminate\Support\{MessageBag, ViewErrorBag};
use Illuminate\Translation\{ArrayLoader, Translator};
use Illuminate\Validation\Factory;
use Illuminate\View\Compilers\BladeCompiler;

$field = '<input name="name"><input name="title" class="@error("title") is-invalid @enderror">';
$views = [
    'feedback' => "<form method=post>$field @error('title') <span class=invalid-feedback>{{ \$message }}</span> @enderror <input name=note></form>",
    'alert' => "<form method=post>$field @error('title') <div class='alert alert-danger'>{{ \$message }}</div> @enderror <input name=note></form>",
    'list above the form' => '@if ($errors->any()) <div class="alert alert-danger"><ul> @foreach ($errors->all() as $line) <li>{{ $line }}</li> @endforeach </ul></div> @endif <form method=post><input name=title></form>',
];

function render(string $view, MessageBag $bag): string
{
    $errors = (new ViewErrorBag())->put('default', $bag);
    $__env = new class {
        use Illuminate\View\Concerns\ManagesLoops;
    };
    ob_start();
    eval('?>' . (new BladeCompiler(new Filesystem(), sys_get_temp_dir()))->compileString($view));
    return ob_get_clean();
}

$refusal = (new Factory(new Translator(new ArrayLoader(), 'en')))
    ->make(['title' => 'bad'], ['title' => 'not_in:bad'], ['not_in' => 'Not <that> & no other'])
    ->errors();
echo json_encode(array_map(fn ($view) => [render($view, new MessageBag()), render($view, $refusal)], $views));
