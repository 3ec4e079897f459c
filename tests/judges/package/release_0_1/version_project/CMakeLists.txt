cmake_minimum_required(VERSION 3.25)
project(version_project LANGUAGES C)

find_package(icelcd ${WANTED} REQUIRED COMPONENTS c)
