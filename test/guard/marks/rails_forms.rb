# Prints Rails's form, blank and refused, as JSON: with the error list of its scaffold, and with none.
require 'active_support/all'
require 'active_model'
require 'action_view'
require 'json'

class Post
  include ActiveModel::Model
  attr_accessor :name, :title, :note

  validates :title, format: { without: /bad/, message: 'is not <that> & no other' }
end

LIST = <<~ERB.freeze
  <% if post.errors.any? %><div id="error_explanation"><h2>1 error prohibited this post from being saved:</h2>
  <ul><% post.errors.each do |error| %><li><%= error.full_message %></li><% end %></ul></div><% end %>
ERB

def render(post, list)
  inline = <<~ERB
    <%= form_with model: post, url: '/', local: true do |form| %>#{list}
    <% %i[name title note].each do |name| %>
    <div><%= form.label name, for: name %><%= form.text_field name, id: name %></div>
    <% end %><% end %>
  ERB
  ActionView::Base.with_empty_template_cache.with_view_paths([]).render(inline: inline, locals: { post: post })
end

refused = Post.new(title: 'bad').tap(&:validate)
puts({ scaffold: LIST, 'no list': '' }.transform_values { |list| [Post.new, refused].map { |post| render(post, list) } }.to_json)
