# Rails as an oracle. Each line of input is a request in JSON, and gets one line of JSON back.
require 'json'
require 'logger'
require 'active_support/all'
require 'active_record'
require 'action_controller'
require 'action_view'

Time.zone = 'UTC'
ActiveRecord::Base.time_zone_aware_attributes = true
ActiveRecord::Base.establish_connection(adapter: 'sqlite3', database: ':memory:')
ActiveRecord::Schema.verbose = false
ActiveRecord::Schema.define do
  create_table(:authors)
  create_table(:categories)
  create_join_table(:categories, :posts)
  create_table(:links) do |t|
    t.references :post
    t.string :url
    t.boolean :nofollow
  end
  create_table(:posts) do |t|
    t.references :author
    t.string :title
    t.text :body
    t.boolean :draft
    t.boolean :pinned
    t.boolean :comments
    t.decimal :price, precision: 8, scale: 2
    t.date :born_on
    t.datetime :published_at
    t.datetime :starts_at
    t.time :opens_at
  end
end

class Author < ActiveRecord::Base; end
class Category < ActiveRecord::Base; end

class Link < ActiveRecord::Base
  validates :url, presence: true

  # As docs/servers.md advises: before 7.2, index_errors counts only the rows that have changed.
  def changed_for_autosave? = true
end

class Post < ActiveRecord::Base
  belongs_to :author, optional: false
  has_and_belongs_to_many :categories
  has_many :links, index_errors: true
  accepts_nested_attributes_for :links, allow_destroy: true
  validates :title, :published_at, presence: true
  validate { errors.add(:base, 'is not ready') if title.blank? }

  def record
    as_json(except: %i[id author_id], include: { author: {}, categories: {}, links: { except: :post_id } })
  end
end

2.times { Author.create! }
3.times { Category.create! }
Post.create!(
  title: 'Café & co', body: 'Text', draft: true, pinned: false, comments: true, price: '19.5',
  author_id: 2, category_ids: [1, 3], born_on: '2030-01-05', published_at: '2030-01-15 09:30',
  starts_at: '2030-07-01 08:05', opens_at: '07:45',
  links_attributes: [{ url: '/a', nofollow: true }, { url: '/b', nofollow: false }]
)

FORM = <<~ERB.freeze
  <%= form_with model: post, url: '/save', local: true, authenticity_token: false do |f| %>
    <%= f.text_field :title %> <%= f.text_area :body %> <%= f.check_box :draft %>
    <%= f.select :pinned, [['Yes', true], ['No', false]], include_blank: true %>
    <%= f.radio_button :comments, 1, checked: post.comments == true %>
    <%= f.radio_button :comments, 0, checked: post.comments == false %>
    <%= f.number_field :price, step: 0.01 %>
    <%= f.collection_select :author_id, Author.all, :id, :id, include_blank: true %>
    <%= f.collection_check_boxes :category_ids, Category.all, :id, :id %>
    <%= f.date_select :born_on, start_year: 2020, end_year: 2040, include_blank: true %>
    <%= f.datetime_select :published_at, start_year: 2020, end_year: 2040, include_blank: true %>
    <%= f.datetime_local_field :starts_at %> <%= f.time_select :opens_at %>
    <%= f.fields_for :links do |link| %>
      <%= link.text_field :url %> <%= link.check_box :nofollow %>
      <%= link.check_box :_destroy %> <%= link.hidden_field :id %>
    <% end %>
  <% end %>
ERB

ROWS = <<~ERB.freeze
  <%= form_with model: post, url: '/save', local: true, authenticity_token: false do |f| %>
    <% row = ->(link) { tag.div(link.text_field(:url, required: true) + link.hidden_field(:_destroy, data: { rows_destroy: '' }) + BUTTONS, data: { row: '' }) } %>
    <fieldset name="post[links_attributes]" data-rows>
      <%= f.fields_for :links, &row %>
      <template><%= f.fields_for :links, Link.new, child_index: 'NEW', &row %></template>
      <button data-rows-add>Add</button>
    </fieldset>
  <% end %>
ERB

BUTTONS = '<button data-rows-up>Up</button><button data-rows-remove>Remove</button>'.html_safe

PERMITTED = [
  :title, :body, :draft, :pinned, :comments, :price, :author_id, :born_on, :published_at, :starts_at,
  :opens_at, { category_ids: [], links_attributes: %i[id url nofollow _destroy] }
].freeze

def render(post, form = FORM)
  ActionController::Base.render(inline: form, locals: { post: post })
end

def save(given)
  env = Rack::MockRequest.env_for(
    '/save', method: given['method'], input: given['body'].unpack1('m'), 'CONTENT_TYPE' => given['type']
  )
  result = nil
  app = lambda do |inner|
    request = ActionDispatch::Request.new(inner)
    post = Post.first
    Post.transaction do
      valid = post.update(ActionController::Parameters.new(request.params).require(:post).permit(*PERMITTED))
      result = valid ? { method: request.request_method, record: post.reload.record } : { errors: post.errors.as_json }
      raise ActiveRecord::Rollback
    end
  end
  Rack::MethodOverride.new(app).call(env)
  result
end

$stdout.sync = true
$stdin.each_line do |line|
  given = JSON.parse(line)
  blank = Post.new.tap { |post| 2.times { post.links.build } }
  pages = -> { { blank: render(blank), filled: render(Post.first), rows: render(Post.first, ROWS), record: Post.first.record } }
  puts JSON.generate((given['body'] ? save(given) : pages.call).as_json)
end
