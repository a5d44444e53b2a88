<?php
// Laravel's validator. Laravel has no form builder, so the form is as a Blade view would write it.

require __DIR__ . '/oracle.php';
require 'Illuminate/Validation/autoload.php';
require 'Illuminate/Translation/autoload.php';

use Illuminate\Support\Carbon;
use Illuminate\Translation\ArrayLoader;
use Illuminate\Translation\Translator;
use Illuminate\Validation\Factory;

const POST = [
    'title' => 'Café & co', 'draft' => true, 'pinned' => false, 'price' => '19.50',
    'starts_at' => '2030-07-01 08:05', 'tags' => [1, 3],
    'links' => [['url' => '/a', 'nofollow' => true], ['url' => '/b', 'nofollow' => false]],
];

/** A post as Eloquent casts it, and gives it as JSON. */
function record(array $post): array
{
    return [
        'title' => $post['title'],
        'draft' => (bool) $post['draft'],
        'pinned' => (bool) $post['pinned'],
        'price' => number_format($post['price'], 2),
        'starts_at' => Carbon::parse($post['starts_at'], 'UTC'),
        'tags' => array_map(fn ($id) => ['id' => (int) $id], $post['tags'] ?? []),
        'links' => array_map(fn ($link) => ['url' => $link['url'], 'nofollow' => !empty($link['nofollow'])], $post['links']),
    ];
}

function render(array $post): string
{
    $when = fn (bool $is, string $word) => $is ? $word : '';
    $text = fn ($value) => htmlspecialchars($value ?? '');
    ob_start(); ?>
    <form method="post" action="/save">
      <?= $when((bool) $post, '<input type="hidden" name="_method" value="PATCH">') ?>
      <input name="title" value="<?= $text($post['title'] ?? '') ?>">
      <input type="hidden" name="draft" value="0">
      <input type="checkbox" name="draft" value="1" <?= $when($post['draft'] ?? false, 'checked') ?>>
      <select name="pinned">
        <option value="1">Yes</option>
        <option value="0" <?= $when(!($post['pinned'] ?? true), 'selected') ?>>No</option>
      </select>
      <input type="number" step="0.01" name="price" value="<?= $text($post['price'] ?? '') ?>">
      <input type="datetime-local" name="starts_at" value="<?= $text($post['starts_at'] ?? '') ?>">
      <?php foreach ([1, 2, 3] as $id): ?>
        <input type="checkbox" name="tags[]" value="<?= $id ?>" <?= $when(in_array($id, $post['tags'] ?? []), 'checked') ?>>
      <?php endforeach ?>
      <?php foreach ([0, 1] as $at): $link = $post['links'][$at] ?? [] ?>
        <input name="links[<?= $at ?>][url]" value="<?= $text($link['url'] ?? '') ?>">
        <input type="checkbox" name="links[<?= $at ?>][nofollow]" value="1" <?= $when($link['nofollow'] ?? false, 'checked') ?>>
      <?php endforeach ?>
    </form>
    <?php return ob_get_clean();
}

serve(
    fn () => ['blank' => render([]), 'filled' => render(POST), 'record' => record(POST)],
    function (array $data) {
        $validator = (new Factory(new Translator(new ArrayLoader(), 'en')))->make($data, [
            'title' => 'required', 'draft' => 'required|boolean', 'pinned' => 'required|boolean',
            'price' => 'required|numeric', 'starts_at' => 'required|date', 'tags' => 'array',
            'links' => 'required|array', 'links.*.url' => 'required', 'links.*.nofollow' => 'boolean',
        ]);
        return $validator->fails()
            ? ['errors' => ['message' => 'The given data was invalid.', 'errors' => $validator->errors()]]
            : ['record' => record($validator->validated())];
    },
);
