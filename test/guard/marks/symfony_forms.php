<?php
// Prints Symfony's form in some of its themes, blank and refused, as JSON.

foreach (['Component/Form', 'Component/Validator', 'Bridge/Twig'] as $part) {
    require "Symfony/$part/autoload.php";
}
require 'Twig/autoload.php';

use Symfony\Bridge\Twig\Extension\{FormExtension, TranslationExtension};
use Symfony\Bridge\Twig\Form\TwigRendererEngine;
use Symfony\Component\Form\{FormRenderer, Forms};
use Symfony\Component\Form\Extension\Validator\ValidatorExtension;
use Symfony\Component\Validator\Constraints\NotEqualTo;
use Symfony\Component\Validator\Validation;

function render(string $theme, ?array $sent): string
{
    $form = Forms::createFormFactoryBuilder()
        ->addExtension(new ValidatorExtension(Validation::createValidator()))
        ->getFormFactory()
        ->createNamedBuilder('post')
        ->add('name', null, ['required' => false, 'help' => 'As you like it.'])
        ->add('title', null, ['constraints' => new NotEqualTo(['value' => 'bad', 'message' => 'Not <that> & no other'])])
        ->add('note', null, ['required' => false])
        ->getForm();
    if ($sent) {
        $form->submit($sent);
    }
    $views = dirname((new ReflectionClass(FormExtension::class))->getFileName(), 2) . '/Resources/views/Form';
    $twig = new Twig\Environment(new Twig\Loader\FilesystemLoader($views));
    $twig->addExtension(new FormExtension());
    $twig->addExtension(new TranslationExtension());
    $renderer = fn () => new FormRenderer(new TwigRendererEngine(["{$theme}_layout.html.twig"], $twig));
    $twig->addRuntimeLoader(new Twig\RuntimeLoader\FactoryRuntimeLoader([FormRenderer::class => $renderer]));
    return $twig->createTemplate('{{ form(form) }}')->render(['form' => $form->createView()]);
}

$themes = ['form_div', 'form_table', 'bootstrap_3', 'bootstrap_4', 'bootstrap_5'];
$pairs = array_map(fn ($theme) => [render($theme, null), render($theme, ['title' => 'bad'])], $themes);
echo json_encode(array_combine($themes, $pairs));
