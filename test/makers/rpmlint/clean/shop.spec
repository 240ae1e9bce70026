Name: shop
Version: 1
Release: 1
Summary: Sells things
License: MIT
Group: Development/Tools
BuildRoot: %{_tmppath}/%{name}

%description
Sells things.

%prep

%build

%install

%check

%files
