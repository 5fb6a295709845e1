# The programs find each other, and ../share/fracvisco, from where they stand; so these folders are not options.
set(CMAKE_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
    OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)

set(depends libjs-chart.js libjs-katex fonts-katex)
set(programs fracvisco-cli fracvisco-mesher)
if(FRACVISCO_WINDOW)
  list(APPEND programs fracvisco)
  install(FILES packaging/fracvisco.desktop DESTINATION share/applications)
  install(FILES packaging/fracvisco.svg DESTINATION share/icons/hicolor/scalable/apps)
  # Loaded or started at run time, so dpkg-shlibdeps cannot see them.
  list(APPEND depends qt6-qpa-plugins libgl1-mesa-dri fonts-dejavu-core fonts-dejavu-extra hicolor-icon-theme ffmpeg)
endif()
if(FRACVISCO_PYTHON)
  # Where that Python looks: Debian's has one folder for its packages, another below /usr/local, and the usual one elsewhere.
  set(version ${Python_VERSION_MAJOR}.${Python_VERSION_MINOR})
  install(CODE "
    set(site lib/python${version}/site-packages)
    if(\"${Python_SITEARCH}\" MATCHES dist-packages AND CMAKE_INSTALL_PREFIX MATCHES \"^/usr/?$\")
      set(site lib/python3/dist-packages)
    elseif(\"${Python_SITEARCH}\" MATCHES dist-packages AND CMAKE_INSTALL_PREFIX MATCHES \"^/usr/local/?$\")
      set(site lib/python${version}/dist-packages)
    endif()
    file(INSTALL \"${PROJECT_BINARY_DIR}/python/fracvisco\" DESTINATION \"\${CMAKE_INSTALL_PREFIX}/\${site}\" PATTERN __pycache__ EXCLUDE)")
  list(APPEND depends "python3 (>= ${version})" python3-numpy)
endif()
list(JOIN depends ", " CPACK_DEBIAN_PACKAGE_DEPENDS)
install(TARGETS ${programs} DESTINATION bin)
list(TRANSFORM programs REPLACE ".+" "packaging/man/\\0.1" OUTPUT_VARIABLE manuals)
install(FILES ${manuals} DESTINATION share/man/man1)
if(TARGET fracvisco-mpi)
  install(TARGETS fracvisco-mpi DESTINATION bin COMPONENT mpi)
  install(FILES packaging/man/fracvisco-mpi.1 DESTINATION share/man/man1 COMPONENT mpi)
endif()
install(DIRECTORY resources/ docs DESTINATION share/fracvisco)
install(FILES LICENSE DESTINATION share/doc/fracvisco RENAME copyright)

set(CPACK_GENERATOR DEB)
# Without fracvisco-mpi, so that a desktop needs neither MUMPS nor a launcher.
set(CPACK_INSTALL_CMAKE_PROJECTS "${PROJECT_BINARY_DIR};fracvisco;Unspecified;/")
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The fracvisco maintainers" CACHE STRING "The Maintainer field of the Debian package")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "workbench for fractional viscoelasticity")
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "Solves waves, creep and relaxation in solids with power-law memory by finite
elements in one to three dimensions, and fits material laws to measurements.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
include(CPack)
