<module
