<?php
// Symfony's forms, rendered by Twig, and its serializer for the record and for errors.

require __DIR__ . '/oracle.php';
foreach (['Component/Form', 'Component/Validator', 'Component/Serializer', 'Bridge/Twig'] as $part) {
    require "Symfony/$part/autoload.php";
}
require 'Twig/autoload.php';

use Symfony\Bridge\Twig\Extension\{FormExtension, TranslationExtension};
use Symfony\Bridge\Twig\Form\TwigRendererEngine;
use Symfony\Component\Form\{AbstractType, FormBuilderInterface, FormInterface, FormRenderer, Forms};
use Symfony\Component\Form\Extension\Core\Type;
use Symfony\Component\Form\Extension\Validator\ValidatorExtension;
use Symfony\Component\Serializer\Normalizer\{ConstraintViolationListNormalizer, DateTimeNormalizer, FormErrorNormalizer};
use Symfony\Component\Serializer\Serializer;
use Symfony\Component\Validator\Constraints\{All, Collection, NotBlank};
use Symfony\Component\Validator\Validation;

date_default_timezone_set('UTC');

const BOX = ['required' => false, 'false_values' => [null, '0']];

class LinkType extends AbstractType
{
    public function buildForm(FormBuilderInterface $builder, array $options): void
    {
        $builder->add('url', null, ['constraints' => new NotBlank()])->add('nofollow', Type\CheckboxType::class, BOX);
    }
}

function form(array $post): FormInterface
{
    $years = ['years' => range(2020, 2040), 'required' => false];
    return Forms::createFormFactoryBuilder()
        ->addExtension(new ValidatorExtension(Validation::createValidator()))
        ->getFormFactory()
        ->createNamedBuilder('post', Type\FormType::class, $post, ['action' => '/save'])
        ->add('title', null, ['constraints' => new NotBlank()])
        ->add('draft', Type\CheckboxType::class, BOX)
        ->add('pinned', Type\ChoiceType::class, ['choices' => ['Yes' => true, 'No' => false], 'expanded' => true])
        ->add('price', Type\NumberType::class, ['scale' => 2, 'input' => 'string', 'html5' => true, 'attr' => ['step' => 'any']])
        ->add('tags', Type\ChoiceType::class, ['choices' => ['a' => 'a', 'b' => 'b', 'c' => 'c'], 'multiple' => true, 'expanded' => true])
        ->add('born', Type\DateType::class, $years + ['format' => 'yyyy-MM-dd'])
        ->add('published', Type\DateTimeType::class, $years + ['date_format' => 'yyyy-MM-dd'])
        ->add('opens', Type\TimeType::class, ['required' => false])
        ->add('starts', Type\DateTimeType::class, ['widget' => 'single_text'])
        ->add('links', Type\CollectionType::class, ['entry_type' => LinkType::class])
        ->getForm();
}

function render(array $post): string
{
    $views = dirname((new ReflectionClass(FormExtension::class))->getFileName(), 2) . '/Resources/views/Form';
    $twig = new Twig\Environment(new Twig\Loader\FilesystemLoader($views));
    $twig->addExtension(new FormExtension());
    $twig->addExtension(new TranslationExtension());
    $renderer = fn () => new FormRenderer(new TwigRendererEngine(['form_div_layout.html.twig'], $twig));
    $twig->addRuntimeLoader(new Twig\RuntimeLoader\FactoryRuntimeLoader([FormRenderer::class => $renderer]));
    return $twig->createTemplate('{{ form(form) }}')->render(['form' => form($post)->createView()]);
}

$serializer = new Serializer([new DateTimeNormalizer(), new FormErrorNormalizer(), new ConstraintViolationListNormalizer()]);
$post = [
    'title' => 'Café & co', 'draft' => true, 'pinned' => false, 'price' => '19.50', 'tags' => ['a', 'c'],
    'born' => new DateTime('2030-01-05'), 'published' => new DateTime('2030-01-15 09:30'),
    'opens' => new DateTime('1970-01-01 07:45'), 'starts' => new DateTime('2030-07-01 08:05'),
    'links' => [['url' => '/a', 'nofollow' => true], ['url' => '/b', 'nofollow' => false]],
];

serve(
    fn () => ['blank' => render(['links' => [[], []]]), 'filled' => render($post), 'record' => $serializer->normalize($post)],
    function (array $data) use ($post, $serializer) {
        $form = form($post)->submit($data['post']);
        if ($form->isValid()) {
            $saved = $form->getData();
            return ['record' => $serializer->normalize(['tags' => array_values($saved['tags'])] + $saved)];
        }
        $row = new Collection(['fields' => ['url' => new NotBlank()], 'allowExtraFields' => true]);
        $rules = new Collection(['fields' => ['title' => new NotBlank(), 'links' => new All($row)], 'allowExtraFields' => true]);
        $violations = Validation::createValidator()->validate($data['post'], $rules);
        return ['errors' => $serializer->normalize($form), 'detailed' => $serializer->normalize($violations)];
    },
);
