# A usual Rails controller and view, with a session and forgery protection, served on loopback.
require 'active_support/all'
require 'active_record'
require 'action_controller'
require 'action_view'
require 'rack/handler/webrick'

ActiveRecord::Base.establish_connection(adapter: 'sqlite3', database: ':memory:', pool: 1)
ActiveRecord::Base.connection_pool.lock_thread = true
ActiveRecord::Schema.verbose = false
ActiveRecord::Schema.define { create_table(:posts) { |t| t.string :title } }

class Post < ActiveRecord::Base
  validates :title, length: { minimum: 5, message: 'Too short' }
end

ROUTES = ActionDispatch::Routing::RouteSet.new
ROUTES.draw do
  resources :posts, only: %i[new create index]
  get 'login' => 'sessions#new'
  get 'enter' => 'sessions#create'
  get 'expire' => 'sessions#destroy'
end

class ApplicationController < ActionController::Base
  include ROUTES.url_helpers
  protect_from_forgery with: :exception
  prepend_view_path File.join(__dir__, 'views')
end

class SessionsController < ApplicationController
  def new = render(inline: "<%= form_with(url: '/login', local: true) { |f| f.password_field :password } %>", formats: :html, content_type: 'text/html')

  def create
    session[:user] = 1
    redirect_to new_post_path
  end

  def destroy
    session.delete(:user)
    head :ok
  end
end

class PostsController < ApplicationController
  before_action { redirect_to '/login' unless session[:user] }

  def index = render(html: Post.pluck(:title).join(','))

  def new = @post = Post.new

  def create
    @post = Post.new(params.require(:post).permit(:title))
    if @post.save
      redirect_to posts_path, status: :see_other
    else
      render :new, status: :unprocessable_entity
    end
  end
end

app = Rack::Session::Cookie.new(ROUTES, secret: 'test' * 16)
quiet = { Logger: WEBrick::Log.new($stderr, WEBrick::Log::ERROR), AccessLog: [] }
Rack::Handler::WEBrick.run(app, Host: '127.0.0.1', Port: 0, **quiet) do |server|
  trap('TERM') { server.shutdown }
  puts "http://127.0.0.1:#{server.config[:Port]}"
  $stdout.flush
end
