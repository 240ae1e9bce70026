AllCops:
  Exclude:
    - a.rb
