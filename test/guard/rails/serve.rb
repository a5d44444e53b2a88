# A plain Rails resource, with a login and forgery protection, served on loopback. Its layout has the
# guard, and the library that is the argument: turbo, htmx2, htmx4 or none.
require 'active_support/all'
require 'active_record'
require 'action_controller'
require 'action_view'
require 'rack/handler/webrick'

LIBRARY = ARGV.fetch(0)
PACKAGES = File.expand_path('../../libraries/node_modules', __dir__)
SCRIPTS = {
  '/guard.js' => File.expand_path('../../../dist/formwire-guard.umd.min.js', __dir__),
  '/turbo.js' => "#{PACKAGES}/@hotwired/turbo/dist/turbo.es2017-umd.js",
  '/htmx2.js' => "#{PACKAGES}/htmx.org/dist/htmx.js",
  '/htmx4.js' => "#{PACKAGES}/htmx4/dist/htmx.js"
}.freeze

ActiveRecord::Base.establish_connection(adapter: 'sqlite3', database: ':memory:', pool: 1)
ActiveRecord::Base.connection_pool.lock_thread = true
ActiveRecord::Schema.verbose = false
ActiveRecord::Schema.define do
  create_table(:orders) do |t|
    t.string :title
    t.decimal :price, precision: 6, scale: 2
    t.boolean :paid, default: false
  end
  create_table(:lines) do |t|
    t.references :order
    t.string :sku
  end
end

class Line < ActiveRecord::Base; end

class Order < ActiveRecord::Base
  has_many :lines, dependent: :destroy
  accepts_nested_attributes_for :lines
  validates :title, format: { without: /\Abad/, message: 'will not do' }
  before_save { self.title = title.capitalize }
end

ROUTES = ActionDispatch::Routing::RouteSet.new
ROUTES.draw do
  resources :orders, except: %i[show destroy]
  get 'login' => 'sessions#new'
  post 'login' => 'sessions#create'
  get 'expire' => 'sessions#destroy'
  get 'reset' => 'records#reset'
  get 'records' => 'records#index'
  SCRIPTS.each { |path, file| get path => ->(_) { [200, { 'Content-Type' => 'text/javascript' }, [File.read(file)]] } }
end

class ApplicationController < ActionController::Base
  include ROUTES.url_helpers
  protect_from_forgery with: :exception
  prepend_view_path File.join(__dir__, 'views')
  layout 'application'
end

class RecordsController < ApplicationController
  def index
    render json: Order.all.map { |order| order.slice(:title, :price, :paid).merge(lines: order.lines.pluck(:sku)) }
  end

  def reset
    Order.destroy_all
    Order.create!(id: 1, title: 'Tea', price: 2, lines_attributes: [{ sku: 'A' }, { sku: 'B' }])
    index
  end
end

class SessionsController < ApplicationController
  def new; end

  def create
    session[:user] = 1
    redirect_to '/orders', status: :see_other
  end

  def destroy
    session.delete(:user)
    head :ok
  end
end

class OrdersController < ApplicationController
  before_action :require_login

  def index; end

  def new = show_form(Order.new)

  def edit = show_form(Order.find(params[:id]))

  def create = save(Order.new)

  def update = save(Order.find(params[:id]))

  private

  def require_login
    return if session[:user]
    return redirect_to('/login', status: :see_other) unless request.headers['HX-Request'] && !request.get?

    head :ok, 'HX-Redirect' => '/login'
  end

  def show_form(order, status = :ok)
    @order = order
    render :form, status: status
  end

  def save(order)
    fields = params.require(:order).permit(:title, :price, :paid, lines_attributes: %i[id sku])
    # htmx 2 swaps no 422 in.
    return show_form(order, LIBRARY == 'htmx2' ? :ok : :unprocessable_entity) unless order.update(fields)

    flash[:notice] = 'Saved.'
    to = { 'Stay' => edit_order_path(order), 'Another' => new_order_path }.fetch(params[:commit], orders_path)
    redirect_to to, status: :see_other
  end
end

app = Rack::Session::Cookie.new(ActionDispatch::Flash.new(Rack::MethodOverride.new(ROUTES)), secret: 'test' * 16)
quiet = { Logger: WEBrick::Log.new($stderr, WEBrick::Log::ERROR), AccessLog: [] }
Rack::Handler::WEBrick.run(app, Host: '127.0.0.1', Port: 0, **quiet) do |server|
  trap('TERM') { server.shutdown }
  puts "http://127.0.0.1:#{server.config[:Port]}"
  $stdout.flush
end
