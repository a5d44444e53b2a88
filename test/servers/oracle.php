<?php
// What the PHP oracles share. They run in PHP's own web server, so that PHP parses each body.

function serve(callable $pages, callable $save): void
{
    $isJson = str_contains($_SERVER['CONTENT_TYPE'] ?? '', 'json');
    $data = $isJson ? json_decode(file_get_contents('php://input'), true) : $_POST;
    // Only a form's body can override the method.
    $method = strtoupper($_POST['_method'] ?? $_SERVER['REQUEST_METHOD']);
    echo json_encode($method === 'GET' ? $pages() : $save($data) + ['method' => $method, 'parsed' => $data]);
}
