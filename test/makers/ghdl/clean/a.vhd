entity a is
end entity;
